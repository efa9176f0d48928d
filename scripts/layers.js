// The ESLint rule that holds the layers: apps → plug-ins and edges → libraries → core.
import { isBuiltin } from 'node:module';
import { dirname, resolve, sep } from 'node:path';

/** Each may import those before it. Every other package may import these, and nothing else of ours. */
const FOUNDATIONS = ['core', 'equations', 'numerics'];
const MAY_USE_NODE = [/^packages\/(io|sweep)\//, /^packages\/backend-[a-z]+\/src\/threads\/node/];

function importProblem(file, specifier) {
  const match = /^(.*\/)(packages|apps)\/([^/]+)\/src\//.exec(file);
  if (!match) return undefined;
  const [sourceFolder, root, kind, owner] = match;

  if (specifier.startsWith('.')) {
    const target = resolve(dirname(file), specifier).split(sep).join('/');
    const inside = target.startsWith(dirname(sourceFolder) + '/');
    return inside ? undefined : 'Import another package by its name, not by a path.';
  }
  if (kind === 'apps') return undefined;
  if (owner === 'core') return 'core has no dependencies.';
  if (isBuiltin(specifier)) {
    const allowed = MAY_USE_NODE.some((pattern) => pattern.test(file.slice(root.length)));
    return allowed ? undefined : `${owner} must run in a browser, so it cannot use ${specifier}.`;
  }
  if (specifier === 'nagumo') return 'Only apps may import nagumo, which holds every plug-in.';
  const imported = /^@nagumo\/([^/]+)/.exec(specifier)?.[1];
  const below = FOUNDATIONS.includes(owner)
    ? FOUNDATIONS.slice(0, FOUNDATIONS.indexOf(owner))
    : FOUNDATIONS;
  if (imported === undefined || below.includes(imported)) return undefined;
  return `${owner} may import only ${below.join(', ')}. Declare a need instead of importing ${imported}.`;
}

export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = context.filename.split(sep).join('/');
    function check({ source }) {
      if (typeof source?.value !== 'string') return;
      const message = importProblem(file, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
