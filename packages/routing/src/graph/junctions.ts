import { at, forEachRow, NONE } from "./column.ts";
import { BARRIER, type RoadTable } from "./roads.ts";

export type Junctions = {
  count: number;
  /** The junction at each point, or NONE where the point only gives its road a shape. */
  ofPoint: Int32Array;
  /** The number of points that lie at a junction. */
  visits: number;
};

/** A junction is a node that occurs more than once, or the end of a road section. */
export function findJunctions(table: RoadTable): Junctions {
  const pointCount = table.nodeIds.length;
  const ofPoint = new Int32Array(pointCount).fill(NONE);
  const firstVisitTo = firstVisitLookup(table);
  let count = 0;
  let visits = 0;

  function junctionAt(point: number): number {
    if (at(ofPoint, point) === NONE) {
      ofPoint[point] = count++;
      visits++;
    }
    return at(ofPoint, point);
  }

  forEachRow(pointCount, (point) => {
    const firstVisit = firstVisitTo(point);
    if (firstVisit === point) return;
    ofPoint[point] = junctionAt(firstVisit);
    visits++;
  });
  for (const section of table.sections) {
    junctionAt(section.firstPoint);
    junctionAt(section.lastPoint);
  }
  return { count, ofPoint, visits };
}

/**
 * Returns a function that gives the first point with the same node as a given point. It uses an open-addressed hash
 * table, because a Map stalls whenever it grows and holds no more than 2^24 keys.
 */
function firstVisitLookup({ nodeIds, points: { lon, lat } }: RoadTable): (point: number) => number {
  const slots = new Int32Array(2 * nodeIds.length).fill(NONE);
  const isSameNode = (a: number, b: number) =>
    at(nodeIds, a) === at(nodeIds, b) && at(lon, a) === at(lon, b) && at(lat, a) === at(lat, b);

  return (point) => {
    const nodeId = at(nodeIds, point);
    if (nodeId === BARRIER) return point;

    let slot = hash(nodeId, at(lon, point), at(lat, point)) % slots.length;
    for (; at(slots, slot) !== NONE; slot = (slot + 1) % slots.length) {
      if (isSameNode(at(slots, slot), point)) return at(slots, slot);
    }
    slots[slot] = point;
    return point;
  };
}

/** OSM stores coordinates in ten-millionths of a degree. */
const UNITS_PER_DEGREE = 1e7;
/** This is 2^32 divided by the golden ratio, as in Fibonacci hashing. It spreads consecutive ids over the table. */
const HASH_MULTIPLIER = 0x9e3779b1;

function mix(state: number, value: number): number {
  const product = Math.imul(state ^ value, HASH_MULTIPLIER);
  return product ^ (product >>> 15);
}

const hash = (nodeId: number, lon: number, lat: number) =>
  mix(mix(mix(0, nodeId), lon * UNITS_PER_DEGREE), lat * UNITS_PER_DEGREE) >>> 1;
