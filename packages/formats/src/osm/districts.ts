import { areaContains, areaSize } from "../geometry/area.ts";
import type { District } from "./map-item.ts";

/**
 * Merges districts with the same name, because a town is often mapped three times: as a node, a built-up area and a
 * municipality.
 */
export class Districts {
  readonly #byName = new Map<string, District[]>();

  add(district: District): void {
    const sameName = this.#byName.get(district.name) ?? [];
    sameName.push(district);
    this.#byName.set(district.name, sameName);
  }

  /** Yields after each small step, often with an empty list, so that the caller can let the event loop run. */
  *merged(): Iterable<District[]> {
    for (const sameName of this.#byName.values()) {
      const kept = sameName.filter(({ boundary }) => !boundary);
      const areas = sameName
        .flatMap(({ boundary, ...rest }) => (boundary ? [{ ...rest, boundary, size: areaSize(boundary) }] : []))
        .sort((a, b) => a.size - b.size);

      for (const { size: _, ...area } of areas) {
        const inside = kept.find(({ location }) => areaContains(area.boundary, location));
        // The node has the true centre and class, and the smallest area is the one that people mean by the name.
        if (inside) inside.boundary ??= area.boundary;
        else kept.push(area);
        if (inside && area.otherNames)
          inside.otherNames = [...new Set([...(inside.otherNames ?? []), ...area.otherNames])];
        yield [];
      }
      yield kept;
    }
  }
}
