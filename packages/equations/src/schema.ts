import schema from '../problem.schema.json';

/** The JSON Schema (draft 7) of a problem file. It checks shape; the parser also checks meaning. */
export const problemSchema: Readonly<Record<string, unknown>> = schema;

export const sectionNames: readonly string[] = Object.keys(schema.properties);
