import Flatbush from "flatbush";
import { type Box, boxAround, type Segment } from "./plane.ts";

/**
 * Returns a search for the items within the margin of a box, so that a road isn't tested against every segment of a
 * shape.
 */
export function indexSegments<Item extends { segment: Segment }>(items: Item[], marginM: number): (box: Box) => Item[] {
  if (items.length === 0) return () => [];
  const tree = new Flatbush(items.length);
  for (const { segment } of items) tree.add(...boxAround(segment, marginM));
  tree.finish();
  return (box) => tree.search(...box).flatMap((row) => items[row] ?? []);
}
