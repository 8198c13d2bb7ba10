import { areaContains, areaSize } from "../geometry/area.ts";
import type { District } from "./map-item.ts";

/** A town is often mapped thrice: as a node, as a built-up area and as a municipality. The desk needs it once. */
export class Districts {
  readonly #byName = new Map<string, District[]>();

  add(district: District): void {
    const namesakes = this.#byName.get(district.name) ?? [];
    namesakes.push(district);
    this.#byName.set(district.name, namesakes);
  }

  /** Gives the districts a few at a time, or none, so that the caller can pause between steps. */
  *merged(): Iterable<District[]> {
    for (const namesakes of this.#byName.values()) {
      const kept = namesakes.filter(({ boundary }) => !boundary);
      const areas = namesakes
        .flatMap(({ boundary, ...rest }) => (boundary ? [{ ...rest, boundary, size: areaSize(boundary) }] : []))
        .sort((a, b) => a.size - b.size);

      for (const { size: _, ...area } of areas) {
        const inside = kept.find(({ location }) => areaContains(area.boundary, location));
        // The node has the true centre and class, and the smallest area is the one that people mean by the name.
        if (inside) inside.boundary ??= area.boundary;
        else kept.push(area);
        yield [];
      }
      yield kept;
    }
  }
}
