import type { Field, FileLoader, Place, Problem } from '@nagumo/core';
import { asMap, checkKeys, type Entry, type MapEntry } from './document/entry.js';
import { entryFromObject } from './document/from-object.js';
import { entryFromYaml } from './document/from-yaml.js';
import { applySettings, type Settings } from './document/settings.js';
import { Compiler } from './language/compiler.js';
import { sectionNames } from './schema.js';
import { declaresPeriodic, readBoundary, readSealedEnds } from './sections/boundary.js';
import { boundsKeys } from './sections/bounds.js';
import { networkKeys } from './sections/network.js';
import { constraintKeys } from './sections/constraints.js';
import { observerKeys } from './sections/observers.js';
import { declareData, readData, type DataSetting } from './sections/data.js';
import { declareDefinitions } from './sections/definitions.js';
import { axisEntries, readAxes, readMask } from './sections/domain.js';
import { declareFields, readEquations, readNoise } from './sections/equations.js';
import { readEvents } from './sections/events.js';
import { checkFormat, readHeader } from './sections/header.js';
import { readInitial, readSeed } from './sections/initial.js';
import { declareQuantities, readMorphology, treeDomain } from './sections/morphology.js';
import { readOutputs } from './sections/outputs.js';
import { declareParameters, parameterValues } from './sections/parameters.js';
import { readProbes, readTreeProbes } from './sections/probes.js';
import { readSolver } from './sections/solver.js';
import { readTime } from './sections/time.js';
import type { ProblemSpecification } from './specification.js';
import { axisNames, nodeAxis } from './tree/axes.js';

export interface ProblemOptions extends Settings {
  /** The name of the file, for messages. */
  readonly file?: string;
  /** Reads the data files and morphologies that the problem names. */
  readonly files?: FileLoader;
}

const extensions = [constraintKeys, boundsKeys, networkKeys, observerKeys];

function declareNames(root: MapEntry): Compiler {
  const tree = treeDomain(root);
  const axes = tree ? [tree] : axisEntries(root);
  const compiler = new Compiler(axes.length, tree !== undefined);
  compiler.declare({ kind: 'time', name: 't', at: root.at });
  axes.forEach(({ key }, axis) =>
    compiler.declare({ kind: 'axis', name: tree ? nodeAxis : axisNames[axis], at: key }),
  );
  declareParameters(root.entries.get('parameters'), compiler);
  declareDefinitions(root.entries.get('definitions'), compiler);
  declareData(root.entries.get('data'), compiler);
  declareFields(root, compiler);
  if (tree) declareQuantities(tree, compiler);
  for (const extension of extensions) extension.declare?.(root, compiler);
  return compiler;
}

function placesOf(root: MapEntry): Record<string, Place> {
  const places: Record<string, Place> = {};
  const entries = [...root.entries.values()];
  for (const entry of entries) {
    const place = entry.key.locate();
    if (place) places[entry.key.path] = place;
    if (entry.kind === 'map') entry.entries.forEach((inner) => entries.push(inner));
    if (entry.kind === 'list') entry.items.forEach((item) => entries.push(item));
  }
  return places;
}

/** A new key needs an entry in problem.schema.json, a reader under sections/ and a line here. */
function readProblem(document: Entry, settings: ProblemOptions): Problem {
  const root = asMap(document, 'the keys "equations:", "initial:" and "time:"');
  const sections = root.entries;
  checkFormat(sections.get('format')); // before the keys, as a later format may have others
  checkKeys(root, sectionNames);
  applySettings(root, settings, sectionNames);
  checkFormat(sections.get('format'));

  const compiler = declareNames(root);
  const parameters = parameterValues(compiler);
  const { files } = settings;
  const domain = treeDomain(root);
  const tree = domain && readMorphology(root, domain, compiler, files);
  const box = tree ? [tree.axis] : readAxes(root, compiler);
  const solver = readSolver(sections.get('solver'), compiler);
  const setting: DataSetting = {
    axes: box,
    isPeriodic: (axis) => declaresPeriodic(sections.get('boundary'), axis, box),
    onVertices: !tree && solver.nodes === 'vertices',
    compiler,
    files,
  };
  readData(sections.get('data'), setting);
  for (const extension of extensions) extension.prepare?.(root, setting);

  const equations = readEquations(root, compiler);
  const noises = readNoise(sections.get('noise'), compiler);
  const axes = tree
    ? [readSealedEnds(sections.get('boundary'), tree.axis, compiler)]
    : readBoundary(
        root,
        box,
        [...equations.values(), ...[...noises.values()].flatMap((terms) => Object.values(terms))],
        compiler,
      );
  const mask = readMask(sections.get('mask'), setting);
  const time = readTime(root, axes.length, compiler, solver.dt);
  const initials = readInitial(root, setting, time.start);
  const events = readEvents(sections.get('events'), compiler);
  const outputs = readOutputs(sections.get('outputs'), compiler, axes.length > 0);
  const seed = readSeed(sections.get('seed'), compiler);
  const probes = tree
    ? readTreeProbes(sections.get('probes'), compiler)
    : readProbes(sections.get('probes'), axes, mask, compiler);

  const fields = [...equations].map(([name, equation], index): Field => {
    const noise = noises.get(name);
    return { name, equation, initial: initials[index], ...(noise && { noise }) };
  });
  const places = placesOf(root);
  let problem: Problem = {
    ...readHeader(sections),
    parameters,
    fields,
    axes,
    ...(mask && { mask }),
    ...(tree && { morphology: tree.morphology }),
    ...(events.length > 0 && { events }),
    ...(outputs.length > 0 && { outputs }),
    seed,
    time,
    probes,
    solver,
    places,
  };
  for (const extension of extensions) problem = extension.complete(problem, root, setting);
  compiler.checkUnusedDefinitions();
  compiler.checkUnusedData();
  return problem;
}

/** Reads a problem file, which is YAML or JSON. Whatever is wrong throws a `NagumoError`. */
export function parseProblem(text: string, options: ProblemOptions = {}): Problem {
  return readProblem(entryFromYaml(text, options.file), options);
}

/**
 * As `parseProblem`, from an object. It may also hold functions and arrays of initial values.
 * If it was translated from another format, `places` puts errors in that file.
 */
export function defineProblem(
  specification: ProblemSpecification,
  options: Omit<ProblemOptions, 'file'> & Pick<Problem, 'places'> = {},
): Problem {
  return readProblem(entryFromObject(specification, '', options.places), options);
}
