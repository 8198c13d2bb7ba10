import fc from "fast-check";
import { expect, it } from "vitest";
import { assessCoverage, buildGraph, drivesTo, KnownReaches, snapAddresses } from "../index.ts";
import { settings, toLonLat } from "../testing/maps.ts";
import { anyBlocks, anyTown, closuresOf } from "../testing/towns.ts";

const NORM_SECONDS = 120;

const anySpot = fc.tuple(fc.integer({ min: 0, max: 56 }), fc.integer({ min: 0, max: 56 }));
const anyOrigins = fc
  .array(fc.tuple(anySpot, fc.constantFrom(0, 45)), { minLength: 1, maxLength: 5 })
  .map((all) => all.map(([[x, y], delaySeconds], id) => ({ id, location: toLonLat([50 * x, 50 * y]), delaySeconds })));

/** A house stands a third of the way along each street. */
async function townOf({ roads, restrictions }) {
  const graph = await buildGraph([roads], restrictions);
  const houses = roads
    .filter((_, edge) => graph.isConnected[edge])
    .map(({ coordinates: [from, to] }) => from.map((degrees, axis) => degrees + (to[axis] - degrees) / 3));
  const snappedAddresses = await snapAddresses(graph, [houses], settings.snapDistanceM);
  const assess = (teams, more = {}, reaches = new KnownReaches(graph, settings)) =>
    assessCoverage(reaches, { snappedAddresses, normSeconds: NORM_SECONDS, teams, emptyStations: [], ...more });
  return { graph, houses, assess };
}

it("covers the houses that a drive reaches in time, and a move gains what it promised", async () => {
  let moveCount = 0;
  const agreement = fc.asyncProperty(anyTown(8), anyOrigins, anyOrigins, async (plan, teams, emptyStations) => {
    const { graph, houses, assess } = await townOf(plan);
    fc.pre(graph.isConnected.every(Boolean));
    const origins = teams.map(({ location }) => location);
    const isReached = (house) =>
      drivesTo(graph, origins, house, settings).some(
        (drive, index) => drive && drive.seconds + teams[index].delaySeconds < NORM_SECONDS,
      );
    const before = assess(teams, { emptyStations });
    expect(before.coveredAddresses).toBe(houses.filter(isReached).length);

    for (const { teamId, stationId, addresses, roadMetres } of before.moves) {
      const after = assess(teams.with(teamId, { ...emptyStations[stationId], id: teamId }));
      expect(after.coveredAddresses - before.coveredAddresses).toBe(addresses);
      expect(after.coveredRoadMetres - before.coveredRoadMetres).toBeCloseTo(roadMetres, 3);
      moveCount++;
    }
  });
  await fc.assert(agreement, { seed: 112, numRuns: 30 });
  expect(moveCount).toBeGreaterThan(10);
});

it("gives the same after any changes of teams and closures as if it had started afresh", async () => {
  const changes = fc.array(fc.tuple(fc.option(anyOrigins, { freq: 2 }), anyBlocks), { minLength: 3, maxLength: 5 });
  const agreement = fc.asyncProperty(anyTown(8), anyOrigins, changes, async (plan, firstTeams, changes) => {
    const { graph, assess } = await townOf(plan);
    const kept = new KnownReaches(graph, settings);
    let teams = firstTeams;
    for (const [moved, blocks] of changes) {
      teams = moved ?? teams;
      const fresh = new KnownReaches(graph, settings);
      for (const reaches of [kept, fresh]) reaches.setClosures(closuresOf(graph, blocks));
      expect(assess(teams, {}, kept)).toEqual(assess(teams, {}, fresh));
    }
  });
  await fc.assert(agreement, { seed: 112, numRuns: 40 });
});

it("draws in no more points than it is given, with both what is covered and what is not", async () => {
  const { assess } = await townOf(fc.sample(anyTown(20), { seed: 112, numRuns: 1 })[0]);
  const teams = [{ id: 1, location: toLonLat([2000, 2000]), delaySeconds: -200 }];
  const { covered, gaps, coveredRoadMetres } = assess(teams, { maxPoints: 300 });
  expect([...covered, ...gaps].flat().length).toBeLessThanOrEqual(300);
  expect(Math.min(covered.length, gaps.length)).toBeGreaterThan(10);
  expect(coveredRoadMetres).toBe(assess(teams).coveredRoadMetres);
});
