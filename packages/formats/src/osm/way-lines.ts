import type { LonLat } from "@gripboard/contract";
import { samePoint } from "../geometry/ring.ts";
import { isId, type Points } from "./element.ts";
import type { IdTable } from "./id-table.ts";

export type Run = { nodeIds: number[]; coordinates: LonLat[] };

const JOINS_NOTHING = 0;

/** The finest grid, about 40 cm, whose cells can all be numbered within a safe integer. */
const CELLS_PER_DEGREE = 250_000;
const BELOW_EDITORS_IDS = -(2 ** 40);

/** `out tags geom` gives no node ids, so those ways join where they share a point. */
function idAt([lon, lat]: LonLat): number {
  const column = Math.round((lon + 180) * CELLS_PER_DEGREE);
  const row = Math.round((lat + 90) * CELLS_PER_DEGREE);
  return BELOW_EDITORS_IDS - (column * (180 * CELLS_PER_DEGREE + 1) + row);
}

/** The stretches of a way whose nodes the file has. A line across a gap would be a road that doesn't exist. */
export function runsOf(refs: number[], points: Points): Run[] {
  const runs: Run[] = [];
  let run: Run | null = null;
  for (const [index, point] of points.entries()) {
    if (!point) {
      run = null;
      continue;
    }
    if (!run) {
      run = { nodeIds: [], coordinates: [] };
      runs.push(run);
    }
    const ref = refs[index] ?? Number.NaN;
    const id = isId(ref) ? ref : idAt(point);
    if (id === run.nodeIds.at(-1) && samePoint(point, run.coordinates.at(-1))) continue;
    run.nodeIds.push(id);
    run.coordinates.push(point);
  }
  return runs.filter(({ coordinates }) => coordinates.length >= 2);
}

/** Both sides still reach up to the barrier, so that a scene beside it can be driven to. */
export function splitAtBarriers({ nodeIds, coordinates }: Run, barriers: IdTable): Run[] {
  const ids = nodeIds.map((id) => (barriers.has(id) ? JOINS_NOTHING : id));
  const runs: Run[] = [];
  let start = 0;
  for (let end = 1; end < ids.length; end++) {
    if (ids[end] !== JOINS_NOTHING && end < ids.length - 1) continue;
    runs.push({ nodeIds: ids.slice(start, end + 1), coordinates: coordinates.slice(start, end + 1) });
    start = end;
  }
  return runs;
}
