/** The parts of JSON Schema that name keys and kinds of value. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema | readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly definitions?: Readonly<Record<string, Schema>>;
}

function kindsOf(schema: Schema): string[] {
  if (schema.$ref) return [schema.$ref.replace('#/definitions/', '$')];
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  return values?.map((value) => JSON.stringify(value)) ?? [schema.type ?? []].flat();
}

function collect(schema: Schema, path: string, kindsByPath: Map<string, Set<string>>): void {
  kindsByPath.set(path, new Set([...(kindsByPath.get(path) ?? []), ...kindsOf(schema)]));
  const { properties = {}, additionalProperties, items = [] } = schema;
  for (const [key, value] of Object.entries(properties)) {
    collect(value, `${path}.${key}`, kindsByPath);
  }
  if (typeof additionalProperties === 'object') {
    collect(additionalProperties, `${path}.*`, kindsByPath);
  }
  for (const item of [items].flat()) collect(item, `${path}[]`, kindsByPath);
  for (const form of [schema.anyOf, schema.oneOf, schema.allOf].flatMap((forms) => forms ?? [])) {
    collect(form, path, kindsByPath);
  }
}

/** Every key of a problem file, with the kinds of value that it takes. */
export function problemFileReport(schema: Schema): string {
  const kindsByPath = new Map<string, Set<string>>();
  collect(schema, '', kindsByPath);
  kindsByPath.delete('');
  for (const [name, shape] of Object.entries(schema.definitions ?? {})) {
    collect(shape, `$${name}`, kindsByPath);
  }
  const lines = [...kindsByPath].map(([path, kinds]) =>
    `${path.replace(/^\./, '')}: ${[...kinds].join(' | ')}`.trimEnd(),
  );
  const legend =
    '`*` is a name that the user chooses, and `$name` a shape that is given at the end.';
  return ['# Keys of a problem file', '', legend, '', '```', ...lines, '```', ''].join('\n');
}
