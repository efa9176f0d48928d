import { Opcode, type Instruction } from './program.js';

function call({ evaluate, target, sources }: Instruction, r: Float64Array, count: number): void {
  const a = sources[0];
  const b = sources[1];
  const c = sources[2];
  switch (sources.length) {
    case 1:
      for (let i = 0; i < count; i++) r[target + i] = evaluate(r[a + i]);
      break;
    case 2:
      for (let i = 0; i < count; i++) r[target + i] = evaluate(r[a + i], r[b + i]);
      break;
    case 3:
      for (let i = 0; i < count; i++) r[target + i] = evaluate(r[a + i], r[b + i], r[c + i]);
      break;
    default:
      for (let i = 0; i < count; i++) r[target + i] = evaluate(...sources.map((s) => r[s + i]));
  }
}

/** Runs each instruction on the first `count` elements of its registers in `r`. */
export function interpret(code: readonly Instruction[], r: Float64Array, count: number): void {
  for (const instruction of code) {
    const { opcode, target, sources } = instruction;
    if (opcode === Opcode.Call) {
      call(instruction, r, count);
      continue;
    }
    const a = sources[0];
    const b = sources[sources.length - 1];
    switch (opcode) {
      case Opcode.Add:
        for (let i = 0; i < count; i++) r[target + i] = r[a + i] + r[b + i];
        break;
      case Opcode.Subtract:
        for (let i = 0; i < count; i++) r[target + i] = r[a + i] - r[b + i];
        break;
      case Opcode.Multiply:
        for (let i = 0; i < count; i++) r[target + i] = r[a + i] * r[b + i];
        break;
      case Opcode.Divide:
        for (let i = 0; i < count; i++) r[target + i] = r[a + i] / r[b + i];
        break;
      case Opcode.Negate:
        for (let i = 0; i < count; i++) r[target + i] = -r[a + i];
        break;
      case Opcode.Exp:
        for (let i = 0; i < count; i++) r[target + i] = Math.exp(r[a + i]);
    }
  }
}
