export type Random = {
  /** Returns a number that is uniformly distributed in [0, 1). */
  next(): number;
  between(min: number, max: number): number;
  pick<T>(items: readonly T[]): T;
};

// The multiplier and increment of the 32-bit linear congruential generator in Numerical Recipes.
const MULTIPLIER = 1_664_525;
const INCREMENT = 1_013_904_223;
const SCRAMBLER = 0x45d9f3b;

/**
 * The same seed gives the same sequence on every machine. The numbers are predictable, so never use them for secrets.
 */
export function seededRandom(seed: number): Random {
  let state = scramble(seed);

  function next(): number {
    state = (Math.imul(state, MULTIPLIER) + INCREMENT) >>> 0;
    return scramble(state) / 2 ** 32;
  }

  return {
    next,
    between: (min, max) => min + next() * (max - min),
    pick(items) {
      const item = items[Math.floor(next() * items.length)];
      if (item === undefined) throw new RangeError("Cannot pick from an empty list");
      return item;
    },
  };
}

// Without scrambling, consecutive numbers used as x and y would fall on a lattice, and close seeds would start alike.
function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), SCRAMBLER);
  const twice = Math.imul(once ^ (once >>> 16), SCRAMBLER);
  return (twice ^ (twice >>> 16)) >>> 0;
}
