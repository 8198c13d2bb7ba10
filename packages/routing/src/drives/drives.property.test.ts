import { roadClass } from "@gripboard/contract";
import { distanceM, type LonLat } from "@gripboard/temporal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { buildGraph, drivesTo, type Road } from "../index.ts";
import { settings, toLonLat } from "../testing/maps.ts";
import { referenceRouter } from "../testing/reference.ts";

const POSITION_COUNT = 12;

/**
 * There are so few positions that roads often cross, double back and repeat. They are irregular, so that no two lengths
 * are equal.
 */
const positionAt = (index: number) => toLonLat([1500 * Math.sin(index * index + 1), 1500 * Math.cos(index * 2.3)]);
const positionIndex = fc.nat(POSITION_COUNT - 1);

const node = fc
  .tuple(positionIndex, fc.constantFrom(1, 1, 1, 1, 1, 1, 1, 1, 0, -1, 2 ** 32 + 1))
  .map(([index, idFactor]) => ({ id: (index + 1) * idFactor, position: positionAt(index) }));

const anyRoad: fc.Arbitrary<Road> = fc
  .record({
    mapId: fc.constantFrom(1, 2),
    roadClass: fc.constantFrom(...roadClass.options),
    forward: fc.constantFrom(true, true, true, false),
    backward: fc.boolean(),
    nodes: fc.array(node, { maxLength: 5 }),
  })
  .map(({ nodes, ...road }) => ({
    ...road,
    nodeIds: nodes.map(({ id }) => id),
    coordinates: nodes.map(({ position }) => position),
  }));

const coordinateM = fc.integer({ min: -1600, max: 1600 });
const anyPosition = fc.oneof(positionIndex.map(positionAt), fc.tuple(coordinateM, coordinateM).map(toLonLat));

const lineLengthM = (line: LonLat[]) => line.reduce((sum, to, index) => sum + distanceM(line[index - 1] ?? to, to), 0);

it("agrees with a naive router on tangled maps, and draws paths as long as it says", async () => {
  const wide = { ...settings, snapDistanceM: 600 };
  const agreement = fc.asyncProperty(
    fc.array(anyRoad, { maxLength: 12 }),
    fc.array(anyPosition, { minLength: 4, maxLength: 8 }),
    anyPosition,
    async (roads, origins, destination) => {
      const drives = drivesTo(await buildGraph([roads]), origins, destination, wide);
      const expectedSeconds = referenceRouter(roads, wide);

      for (const [index, origin] of origins.entries()) {
        const drive = drives[index];
        expect(drive?.seconds ?? Infinity).toBeCloseTo(expectedSeconds(origin, destination), 2);
        if (!drive) continue;
        expect(drive.path().length).toBeGreaterThan(1);
        expect(lineLengthM(drive.path())).toBeCloseTo(drive.metres, 2);
      }
    },
  );
  await fc.assert(agreement, { seed: 112, numRuns: 300 });
});
