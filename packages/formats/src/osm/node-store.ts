import type { LonLat } from "@gripboard/contract";
import { UNITS_PER_DEGREE } from "../coordinates/location.ts";
import { checkLimit } from "../input/limit.ts";
import { isId, type Points } from "./element.ts";
import { LIMITS } from "./limits.ts";
import { PagedIds } from "./paged-ids.ts";

/** Stores the location of each node, in 16 bytes of a temporary file. */
export class NodeStore {
  readonly #table = new PagedIds();

  get size(): number {
    return this.#table.size;
  }

  add(id: number, [lon, lat]: LonLat): void {
    this.#table.add(id, Math.round(lon * UNITS_PER_DEGREE), Math.round(lat * UNITS_PER_DEGREE));
    checkLimit(LIMITS.nodes, this.size);
  }

  get(id: number): LonLat | null {
    const units = isId(id) ? this.#table.get(id) : null;
    return units && [units[0] / UNITS_PER_DEGREE, units[1] / UNITS_PER_DEGREE];
  }

  close(): void {
    this.#table.close();
  }

  /** Returns the points of a way. Coordinates in the way itself take precedence over those of its nodes. */
  locate({ refs, points }: { refs: number[]; points: Points }): Points {
    return refs.length === 0 ? points : refs.map((ref, index) => points[index] ?? this.get(ref));
  }
}
