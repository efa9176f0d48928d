import common from '../problem.schema.json';
import network from '../schema/network.json';
import constraints from '../schema/constraints.json';
import observers from '../schema/observers.json';

const properties = { ...common.properties, ...network, ...constraints, ...observers };

/** Constraints alone need no other key. */
const anyOf = [{ required: common.required }, { required: ['constraints'] }];

/** The JSON Schema (draft 7) of a problem file. It checks shape; the parser also checks meaning. */
export const problemSchema: Readonly<Record<string, unknown>> = {
  ...common,
  required: [],
  anyOf,
  properties,
};

export const sectionNames: readonly string[] = Object.keys(properties);
