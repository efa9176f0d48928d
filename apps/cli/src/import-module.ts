/** The build keeps this file out of the bundle, whose saved bytecode cannot `import()`. */
export function importModule(url: string): Promise<object> {
  return import(url) as Promise<object>;
}
