import fc from "fast-check";
import { expect, it } from "vitest";
import { PagedIds } from "./paged-ids.ts";

it("agrees with a Map, for ids in order and out of it, when only two pages fit in memory", () => {
  const steps = fc.array(
    fc.oneof({ arbitrary: fc.integer({ min: 0, max: 9 }), weight: 30 }, fc.integer({ min: -90, max: 0 })),
    {
      minLength: 2000,
      maxLength: 3000,
    },
  );
  const agreement = fc.property(steps, fc.constantFrom(-(2 ** 20), 2 ** 33), (steps, start) => {
    const table = new PagedIds(2);
    const expected = new Map();
    const [seen, wanted] = [[], []];
    let id = start;
    for (const [index, step] of steps.entries()) {
      id += step;
      const earlier = start + ((index * 7919) % (Math.abs(id - start) + 1));
      seen.push(table.add(id, index, -index - 1), table.get(earlier));
      wanted.push(!expected.has(id));
      if (!expected.has(id)) expected.set(id, [index, -index - 1]);
      wanted.push(expected.get(earlier) ?? null);
    }
    table.close();
    expect(seen).toEqual(wanted);
    expect(table.size).toBe(expected.size);
  });
  fc.assert(agreement, { seed: 112, numRuns: 10 });
});
