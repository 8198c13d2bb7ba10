import { roadClass } from "@gripboard/contract";
import { headingDeg } from "@gripboard/temporal";
import { at, forEachRow, NONE } from "./column.ts";
import type { EdgeDetails } from "./edge-details.ts";
import { blankDetails, setDetails } from "./edge-details.ts";
import { findJunctions, type Junctions } from "./junctions.ts";
import type { Points, RoadTable } from "./roads.ts";
import { positionOf } from "./roads.ts";

/** An edge is the road from one junction to the next. */
type Edges = EdgeDetails & {
  count: number;
  firstPoint: Int32Array;
  lastPoint: Int32Array;
  lengthM: Float64Array;
  /** An index into `roadClass.options`. */
  roadClass: Uint8Array;
  mapId: Int32Array;
};

/** An arc is an edge in one direction. Both exist even on a one-way, so one table serves a search either way. */
type Arcs = {
  head: Int32Array;
  isAllowed: Uint8Array;
  /** The direction in which it leaves its junction, in 256ths of a full turn. */
  heading: Uint8Array;
};

/** Compressed sparse rows: the arcs that leave junction j are `arc[start[j]]` up to `arc[start[j + 1]]`. */
type Exits = { start: Int32Array; arc: Int32Array };

export type Network = { junctionCount: number; points: Points; edges: Edges; arcs: Arcs; exits: Exits };

export const forwardArc = (edge: number) => 2 * edge;
export const backwardArc = (edge: number) => 2 * edge + 1;
export const opposite = (arc: number) => arc ^ 1;
export const edgeOf = (arc: number) => arc >> 1;

export function buildNetwork(table: RoadTable): Network {
  const junctions = findJunctions(table);
  const { edges, arcs } = cutAtJunctions({ ...table, sections: inOrderOfPlace(table) }, junctions);
  numberInOrderOfUse(arcs.head, junctions.count);
  const exits = listExits(arcs, junctions.count);
  return { junctionCount: junctions.count, points: table.points, edges, arcs, exits };
}

/** A smaller map fits in the processor's cache whatever its order. */
const MIN_SECTIONS_TO_SORT = 20_000;

/** About 200 m. */
const CELLS_PER_DEGREE = 512;

/** Roads that lie near each other come near each other in memory, so that a search reads fewer parts of it. */
function inOrderOfPlace({ sections, points }: RoadTable): RoadTable["sections"] {
  if (sections.length < MIN_SECTIONS_TO_SORT) return sections;
  const places = Float64Array.from(sections, ({ firstPoint }) => {
    const [column = 0, row = 0] = positionOf(points, firstPoint).map((degrees) => (degrees + 180) * CELLS_PER_DEGREE);
    // The bits of the two are interleaved, which is a Z-order curve.
    let place = 0;
    for (let bit = 17; bit >= 0; bit--) place = 4 * place + 2 * ((column >> bit) & 1) + ((row >> bit) & 1);
    return place;
  });
  return [...sections.keys()].sort((a, b) => (places[a] ?? 0) - (places[b] ?? 0)).flatMap((row) => sections[row] ?? []);
}

function numberInOrderOfUse(heads: Int32Array, junctionCount: number): void {
  const numbers = new Int32Array(junctionCount).fill(NONE);
  let count = 0;
  forEachRow(heads.length, (arc) => {
    const junction = at(heads, arc);
    if (numbers[junction] === NONE) numbers[junction] = count++;
    heads[arc] = at(numbers, junction);
  });
}

function cutAtJunctions({ sections, points }: RoadTable, junctions: Junctions) {
  // Every point at a junction ends an edge, except the first point of a section.
  const count = junctions.visits - sections.length;
  const edges: Edges = {
    count,
    firstPoint: new Int32Array(count),
    lastPoint: new Int32Array(count),
    lengthM: new Float64Array(count),
    roadClass: new Uint8Array(count),
    mapId: new Int32Array(count),
    ...blankDetails(count),
  };
  const arcs: Arcs = {
    head: new Int32Array(2 * count),
    isAllowed: new Uint8Array(2 * count),
    heading: new Uint8Array(2 * count),
  };
  const headingOf = (from: number, to: number) =>
    Math.round((headingDeg(positionOf(points, from), positionOf(points, to)) * 256) / 360);

  let edge = 0;
  for (const section of sections) {
    let first = section.firstPoint;
    for (let last = first + 1; last <= section.lastPoint; last++) {
      if (at(junctions.ofPoint, last) === NONE) continue;
      edges.firstPoint[edge] = first;
      edges.lastPoint[edge] = last;
      edges.lengthM[edge] = at(points.alongM, last) - at(points.alongM, first);
      edges.roadClass[edge] = roadClass.options.indexOf(section.roadClass);
      edges.mapId[edge] = section.mapId;
      arcs.head[forwardArc(edge)] = at(junctions.ofPoint, last);
      arcs.head[backwardArc(edge)] = at(junctions.ofPoint, first);
      arcs.isAllowed[forwardArc(edge)] = Number(section.forward);
      arcs.isAllowed[backwardArc(edge)] = Number(section.backward);
      arcs.heading[forwardArc(edge)] = headingOf(first, first + 1);
      arcs.heading[backwardArc(edge)] = headingOf(last, last - 1);
      if (section.details) setDetails(edges, edge, section.details);
      first = last;
      edge++;
    }
  }
  return { edges, arcs };
}

/** A counting sort of the arcs by the junction that they leave. */
function listExits({ head }: Arcs, junctionCount: number): Exits {
  const exits: Exits = { start: new Int32Array(junctionCount + 1), arc: new Int32Array(head.length) };
  const unfilled = new Int32Array(junctionCount);

  forEachRow(head.length, (arc) => {
    const tail = at(head, opposite(arc));
    unfilled[tail] = at(unfilled, tail) + 1;
  });
  forEachRow(junctionCount, (junction) => {
    exits.start[junction + 1] = at(exits.start, junction) + at(unfilled, junction);
  });
  forEachRow(head.length, (arc) => {
    const tail = at(head, opposite(arc));
    exits.arc[at(exits.start, tail + 1) - at(unfilled, tail)] = arc;
    unfilled[tail] = at(unfilled, tail) - 1;
  });
  return exits;
}

/** The arcs that leave a junction, whether or not they may be driven. */
export const exitsOf = ({ exits }: Network, junction: number): Int32Array =>
  exits.arc.subarray(at(exits.start, junction), at(exits.start, junction + 1));
