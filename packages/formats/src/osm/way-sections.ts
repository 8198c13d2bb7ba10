import type { LonLat } from "@gripboard/contract";
import { between, distanceM } from "@gripboard/temporal";
import { locationOf } from "../coordinates/location.ts";
import { samePoint } from "../geometry/ring.ts";
import { isId, type Points } from "./element.ts";
import type { IdTable } from "./id-table.ts";
import type { SizeLimits } from "./map-item.ts";

export type WaySection = { nodeIds: number[]; coordinates: LonLat[] };

const BARRIER_ID = 0;

/** The finest grid, about 40 cm, whose cells can all be numbered within a safe integer. */
const CELLS_PER_DEGREE = 250_000;
/** Synthetic ids count down from here, far below the negative ids that editors give to new nodes. */
const FIRST_SYNTHETIC_ID = -(2 ** 40);

/**
 * Overpass's `out tags geom` gives no node ids. An id made from the location lets such ways connect where they share a
 * point.
 */
function syntheticIdAt([lon, lat]: LonLat): number {
  const column = Math.round((lon + 180) * CELLS_PER_DEGREE);
  const row = Math.round((lat + 90) * CELLS_PER_DEGREE);
  return FIRST_SYNTHETIC_ID - (column * (180 * CELLS_PER_DEGREE + 1) + row);
}

/** Splits a way where the file lacks its nodes, because a line across the gap would be a road that doesn't exist. */
export function splitAtMissingNodes(refs: number[], points: Points): WaySection[] {
  const sections: WaySection[] = [];
  let section: WaySection | null = null;
  for (const [index, point] of points.entries()) {
    if (!point) {
      section = null;
      continue;
    }
    if (!section) {
      section = { nodeIds: [], coordinates: [] };
      sections.push(section);
    }
    const ref = refs[index] ?? Number.NaN;
    const id = isId(ref) ? ref : syntheticIdAt(point);
    if (id === section.nodeIds.at(-1) && samePoint(point, section.coordinates.at(-1))) continue;
    section.nodeIds.push(id);
    section.coordinates.push(point);
  }
  return sections.filter(({ coordinates }) => coordinates.length >= 2);
}

/** Splits a road at its barriers. Both parts still reach the barrier, so that a scene beside it can be driven to. */
export function splitAtBarriers({ nodeIds, coordinates }: WaySection, barriers: IdTable): WaySection[] {
  const ids = nodeIds.map((id) => (barriers.has(id) ? BARRIER_ID : id));
  const sections: WaySection[] = [];
  let start = 0;
  for (let end = 1; end < ids.length; end++) {
    if (ids[end] !== BARRIER_ID && end < ids.length - 1) continue;
    sections.push({ nodeIds: ids.slice(start, end + 1), coordinates: coordinates.slice(start, end + 1) });
    start = end;
  }
  return sections;
}

/** A gate becomes a stretch of road this long, so that a vehicle which doesn't fit can still drive up to it. */
const GATE_LENGTH_M = 2;

/** Splits a road at each gate, and gives the short stretch before the gate its limits. */
export function splitAtGates(section: WaySection, gates: Map<number, SizeLimits>): (WaySection & SizeLimits)[] {
  if (!section.nodeIds.some((id) => gates.has(id))) return [section];
  const parts: (WaySection & SizeLimits)[] = [];
  let open: WaySection = { nodeIds: [], coordinates: [] };
  function extend(id: number, point: LonLat): void {
    open.nodeIds.push(id);
    open.coordinates.push(point);
  }
  function cutAt(id: number, point: LonLat, limits?: SizeLimits): void {
    extend(id, point);
    if (open.nodeIds.length > 1) parts.push({ ...open, ...limits });
    open = { nodeIds: [id], coordinates: [point] };
  }
  function beside(gate: LonLat, towards: LonLat): [number, LonLat] {
    const point =
      locationOf(...between(gate, towards, Math.min(0.4, GATE_LENGTH_M / distanceM(gate, towards)))) ?? gate;
    return [syntheticIdAt(point), point];
  }

  for (const [index, point] of section.coordinates.entries()) {
    const id = section.nodeIds[index] ?? BARRIER_ID;
    const limits = gates.get(id);
    const previous = section.coordinates[index - 1];
    if (limits && previous) {
      cutAt(...beside(point, previous));
      cutAt(id, point, limits);
    } else {
      extend(id, point);
      if (limits) cutAt(...beside(point, section.coordinates[1] ?? point), limits);
    }
  }
  return open.nodeIds.length > 1 ? [...parts, open] : parts;
}
