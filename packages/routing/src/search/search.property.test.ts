import fc from "fast-check";
import { expect, it } from "vitest";
import { isArcOpen } from "../closures/closures.ts";
import { buildGraph, drivesTo } from "../index.ts";
import { settings } from "../testing/maps.ts";
import { anyBlocks, anyTown, closuresOf } from "../testing/towns.ts";
import { turnGraphOf } from "../testing/turn-graph.ts";

/** Relaxes every turn until nothing changes, which is too plain to be wrong. */
function secondsTo(endId, turns) {
  const seconds = new Map([[endId, 0]]);
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const { source, target, cost } of turns) {
      const through = cost + (seconds.get(target) ?? Infinity);
      if (through >= (seconds.get(source) ?? Infinity)) continue;
      seconds.set(source, through);
      hasChanged = true;
    }
  }
  return seconds;
}

it("finds the fastest drives in towns with turn restrictions and roads that are closed one way", async () => {
  let compared = 0;
  const agreement = fc.asyncProperty(anyTown(6), anyBlocks, fc.nat(), async ({ roads, restrictions }, blocks, pick) => {
    const graph = await buildGraph([roads], restrictions);
    const closures = closuresOf(graph, blocks);
    const { turns, junctions } = turnGraphOf(graph, settings);
    fc.pre(junctions.length > 0);
    const scene = junctions[pick % junctions.length];
    const open = turns.filter(({ target }) => target >= graph.arcs.head.length || isArcOpen(closures, target));
    const expected = secondsTo(scene.endId, open);

    const teams = junctions.filter(({ startId }) => expected.has(startId));
    const origins = teams.map(({ position }) => position);
    const drives = drivesTo(graph, origins, scene.position, settings, closures);
    for (const [index, { startId }] of teams.entries())
      expect(drives[index].seconds).toBeCloseTo(expected.get(startId), 6);
    compared += teams.length;
  });
  await fc.assert(agreement, { seed: 112, numRuns: 100 });
  expect(compared).toBeGreaterThan(1000);
});
