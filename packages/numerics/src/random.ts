const rotate = (x: number, bits: number): number => (x << bits) | (x >>> (32 - bits));

/** MurmurHash3's finaliser: nearby inputs give unrelated outputs. */
function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** xoshiro128** (Blackman and Vigna). Each pair of seed and stream gives its own sequence. */
export class Random {
  private readonly state = new Int32Array(4);

  constructor(seed: number, stream = 0) {
    this.restart(seed, stream);
  }

  restart(seed: number, stream: number): void {
    const words = [seed, seed / 2 ** 32, stream, stream / 2 ** 32];
    this.state.fill(0);
    let hash = 0;
    for (let i = 0; i < 12; i++) {
      hash = scramble((hash + 0x9e3779b9) ^ words[i % 4]);
      this.state[i % 4] ^= hash;
    }
  }

  /** In (0, 1), with 52 random bits. */
  uniform(): number {
    return ((this.next() >>> 6) * 2 ** 26 + (this.next() >>> 6) + 0.5) / 2 ** 52;
  }

  /** Standard normal, by Box and Muller's transform. */
  normal(): number {
    const radius = Math.sqrt(-2 * Math.log(this.uniform()));
    return radius * Math.cos(2 * Math.PI * this.uniform());
  }

  /** The same for many, by Marsaglia's polar method, which gives two at a time. */
  fillNormal(values: Float64Array): void {
    for (let i = 0; i < values.length;) {
      const x = (this.next() + 0.5) / 2 ** 31;
      const y = (this.next() + 0.5) / 2 ** 31;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      values[i++] = scale * x;
      if (i < values.length) values[i++] = scale * y;
    }
  }

  private next(): number {
    const s = this.state;
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result;
  }
}
