/** Imports a package by its name. If it is not installed, this fails as `import` or `require` does. */
export type PackageImporter = (name: string) => Promise<object>;

/** Bundlers are to leave the optional package alone. */
export const importByName: PackageImporter = (name) =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ name) as Promise<object>;
