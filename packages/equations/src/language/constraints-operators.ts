// The operators of integral-differential-algebraic systems. The contract `Relation` describes them.
import type { Expression } from '@nagumo/core';
import { symbol } from '../tree/build.js';
import type { BuiltIn } from './operators.js';
import { asScalar } from './values.js';

const ofOneScalar: BuiltIn = {
  arity: [1, 1],
  build([operand], call): Expression {
    call.require('nonlocal');
    return { kind: 'operator', name: call.name, args: [asScalar(operand, call.at)] };
  },
};

const pastTime: BuiltIn = {
  arity: [0, 0],
  build: (_, call) => ofOneScalar.build([symbol('t')], call),
};

export const constraintOperators: readonly (readonly [string, BuiltIn])[] = [
  ['dt', ofOneScalar],
  ['integral', ofOneScalar],
  ['old', ofOneScalar],
  ['past_time', pastTime],
];
