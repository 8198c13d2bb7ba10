import { roadClass } from "@gripboard/contract";
import fc from "fast-check";
import type { ClosedSpan } from "../closures/closures.ts";
import type { Road, RoadGraph, TurnRestriction } from "../index.ts";
import { roadThrough, toLonLat } from "./maps.ts";

const BLOCK_M = 400;

/** The corners are a little out of line, so that turns differ and no two drives are equally long. */
const cornerAt = (column: number, row: number) =>
  toLonLat([
    BLOCK_M * column + 90 * Math.sin(7 * row + column ** 2),
    BLOCK_M * row + 90 * Math.cos(row * column + row),
  ]);

const anyStreet = fc.record({
  roadClass: fc.constantFrom(...roadClass.options.filter((name) => name !== "motorway" && name !== "trunk")),
  backward: fc.constantFrom(true, true, true, false),
  isReversed: fc.boolean(),
  speedKmPerH: fc.constantFrom(null, null, 30),
});

/** A square of streets with one-ways, speed limits and turn restrictions. Each block's side is a way of its own. */
export function anyTown(size: number): fc.Arbitrary<{ roads: Road[]; restrictions: TurnRestriction[] }> {
  const sides = Array.from({ length: size * size }, (_, corner) => {
    const [column, row] = [corner % size, Math.floor(corner / size)];
    const east = column + 1 < size ? [[cornerAt(column, row), cornerAt(column + 1, row)]] : [];
    return row + 1 < size ? [...east, [cornerAt(column, row), cornerAt(column, row + 1)]] : east;
  }).flat();
  const streets = fc.array(anyStreet, { minLength: sides.length, maxLength: sides.length });
  const signs = fc.array(fc.tuple(fc.nat(sides.length - 1), fc.nat(3), fc.boolean()), { maxLength: 2 * size });

  return fc.tuple(streets, signs).map(([streets, signs]) => {
    const roads = streets.map(({ isReversed, speedKmPerH, ...street }, index) => {
      const side = sides[index] ?? [];
      return roadThrough(isReversed ? side.toReversed() : side, {
        ...street,
        details: { wayId: index + 1, speedKmPerH },
      });
    });
    const restrictions = signs.map(([from, choice, isOnly]) => {
      const viaNodeId = roads[from]?.nodeIds[1] ?? null;
      const onward = roads.filter(({ nodeIds }) => nodeIds.includes(viaNodeId ?? 0));
      const toWayId = onward[choice % onward.length]?.details?.wayId ?? 0;
      return { isOnly, fromWayId: from + 1, viaNodeId, viaWayIds: [], toWayId };
    });
    return { roads, restrictions };
  });
}

export const anyBlocks = fc.array(fc.tuple(fc.nat(), fc.constantFrom(undefined, 1, -1)), { maxLength: 10 });

/** Closes a metre in the middle of some edges, in one direction or both. */
export function closuresOf({ edges }: RoadGraph, blocks: [number, number | undefined][]): Map<number, ClosedSpan[]> {
  const spans = blocks.map(([edge, direction], shape): [number, ClosedSpan[]] => [
    edge % edges.count,
    [{ shape, closure: shape, fromM: 100, toM: 101, direction }],
  ]);
  return new Map(spans);
}
