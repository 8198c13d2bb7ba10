import fc from "fast-check";
import { expect, it } from "vitest";
import { isArcOpen } from "../closures/closures.ts";
import { exitsOf } from "../graph/network.ts";
import { costsOn } from "../graph/travel-time.ts";
import { buildGraph, buildHierarchy, drivesTo, fastestDrivesTo, secondsIncludingWalk } from "../index.ts";
import { road, settings, toLonLat } from "../testing/maps.ts";
import { anyBlocks, anyTown, closuresOf } from "../testing/towns.ts";
import { turnGraphOf } from "../testing/turn-graph.ts";

/** With a limit, some arcs stay in the core. */
const withHierarchy = (graph, maxWaysThrough) => ({
  ...graph,
  hierarchy: buildHierarchy(graph, settings, maxWaysThrough),
});
const anyCoreLimit = fc.constantFrom(0, 6, 16, undefined);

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

it("knows from the hierarchy the time between any two arcs, in both directions and with any core", async () => {
  let compared = 0;
  const agreement = fc.asyncProperty(anyTown(6), anyCoreLimit, fc.nat(), async (town, coreLimit, pick) => {
    const graph = withHierarchy(await buildGraph([town.roads], town.restrictions), coreLimit);
    const costs = costsOn(graph, settings);
    const arcs = [...graph.arcs.head.keys()].filter((arc) => graph.arcs.isAllowed[arc]);
    fc.pre(arcs.length > 0);
    const goal = arcs[pick % arcs.length];
    const turns = arcs.flatMap((source) =>
      [...exitsOf(graph, graph.arcs.head[source])]
        .filter((target) => graph.arcs.isAllowed[target])
        .map((target) => ({
          source,
          target,
          cost: costs.turnSeconds(source, target) + costs.edgeSeconds[target >> 1],
        })),
    );
    const toGoal = costs.leastSeconds("to", [{ arc: goal, seconds: 7 }]);
    for (const [arc, seconds] of secondsTo(goal, turns)) {
      for (const least of [toGoal.of(arc), costs.leastSeconds("from", [{ arc, seconds: 7 }]).of(goal)]) {
        expect(least).toBeLessThanOrEqual(seconds + 7 + 1e-9);
        expect(least).toBeCloseTo(seconds + 7, 1);
      }
      compared++;
    }
  });
  await fc.assert(agreement, { seed: 112, numRuns: 60 });
  expect(compared).toBeGreaterThan(2000);
});

it("finds the fastest drives in towns with turn restrictions and roads that are closed one way", async () => {
  let compared = 0;
  const agreement = fc.asyncProperty(anyTown(6), anyBlocks, fc.nat(), async ({ roads, restrictions }, blocks, pick) => {
    const graph = withHierarchy(await buildGraph([roads], restrictions));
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

const anySpot = fc.tuple(fc.integer({ min: -100, max: 4500 }), fc.integer({ min: -100, max: 4500 })).map(toLonLat);
const anyTeam = fc.record({ position: anySpot, waitS: fc.constantFrom(0, 0, 60) });
const anyRace = fc.record({
  teams: fc.array(anyTeam, { minLength: 20, maxLength: 50 }),
  scene: anySpot,
  count: fc.integer({ min: 1, max: 9 }),
  isUrgent: fc.boolean(),
  coreLimit: anyCoreLimit,
  // The hierarchy was timed at other speeds than these.
  residential: fc.constantFrom(36, 36, 25, 60),
});

it("finds the fastest few as if it had routed every team without a hierarchy, and routes fewer", async () => {
  const tally = { routed: 0, teams: 0 };
  const agreement = fc.asyncProperty(anyTown(12), anyBlocks, anyRace, async (town, blocks, race) => {
    const { teams, scene, count, isUrgent, residential } = race;
    const plain = await buildGraph([town.roads], town.restrictions);
    const closures = closuresOf(plain, blocks);
    const now = { ...settings, speedsKmPerH: { ...settings.speedsKmPerH, residential } };
    const origins = teams.map(({ position }) => position);
    const waitSeconds = teams.map(({ waitS }) => waitS);
    const all = drivesTo(plain, origins, scene, now, closures, { isUrgent });
    const wishes = { isUrgent, count, waitSeconds };
    const few = fastestDrivesTo(withHierarchy(plain, race.coreLimit), origins, scene, now, closures, wishes);

    const mayBePassedOver = (index) => all[index]?.isBlocked && !few.some((drive) => drive?.isBlocked);
    const fastest = (drives) =>
      drives
        .flatMap((drive, index) =>
          drive && !mayBePassedOver(index)
            ? waitSeconds[index] + secondsIncludingWalk(drive.seconds, drive.shortM)
            : [],
        )
        .sort((a, b) => a - b)
        .slice(0, count);
    expect(fastest(few)).toEqual(fastest(all).map((seconds) => expect.closeTo(seconds, 6)));
    tally.routed += few.filter(Boolean).length;
    tally.teams += all.filter(Boolean).length;
  });
  await fc.assert(agreement, { seed: 112, numRuns: 100 });
  expect(tally.routed).toBeLessThan(tally.teams * 0.6);
  expect(tally.routed).toBeGreaterThan(300);
});

it("sees that a team is shut in on a map that is larger than it searches, and still routes the others", async () => {
  const lines = Array.from({ length: 120 }, (_, line) => 100 * line);
  const streets = lines.flatMap((line) => [
    road(lines.map((along) => `${along} ${line}`).join(", ")),
    road(lines.map((along) => `${line} ${along}`).join(", ")),
  ]);
  const graph = await buildGraph([[road("0 0, -500 0"), ...streets]]);
  const closures = new Map([[0, [{ shape: 0, fromM: 100, toM: 101 }]]]);
  const origins = [toLonLat([-400, 0]), toLonLat([0, 0])];
  const drives = drivesTo(graph, origins, toLonLat([11_900, 11_900]), settings, closures);
  expect(drives.map((drive) => drive && Math.round(drive.seconds))).toEqual([null, 2380]);
});

it("gives a large grid of equal streets no hierarchy", async () => {
  const lines = Array.from({ length: 40 }, (_, line) => 100 * line);
  const streets = lines.flatMap((line) => [
    lines.map((along) => `${along} ${line + ((along * 7 + line * 3) % 23)}`),
    lines.map((along) => `${line} ${along + ((line * 7 + along * 3) % 23)}`),
  ]);
  const roads = streets.map((points, index) => ({ ...road(points.join(", ")), details: { wayId: index + 1 } }));
  expect(buildHierarchy(await buildGraph([roads]), settings)).toBeNull();
});
