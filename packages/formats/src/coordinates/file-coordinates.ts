import type { LonLat } from "@gripboard/contract";
import { locationOf } from "./location.ts";
import { locationOfDegreesOrRd } from "./rd.ts";
import type { CoordinateSystem } from "./systems.ts";

/** Turns the figures of one file into locations, and remembers what it had to guess. */
export class FileCoordinates {
  /** The first pair that isn't in degrees, if no system was named, and how it was read. */
  guess?: { figures: [x: number, y: number]; location: LonLat | null; isExchanged: boolean };

  /** Without a system, figures are degrees or RD. `isChosen` means that the user overrules what the file declares. */
  constructor(
    readonly system: CoordinateSystem | null = null,
    readonly isChosen = false,
  ) {}

  locationOf(x: number, y: number): LonLat | null {
    // Exports write 0,0 for "unknown" in every system.
    if (this.system && (x !== 0 || y !== 0)) return this.system.locationOf(x, y);
    return locationOf(x, y) ?? this.#guessed(x, y, locationOfDegreesOrRd(x, y), false);
  }

  /** In RD, x is always less than y, so exchanged columns can be corrected. Other grids can have such figures too. */
  locationInEitherOrder(x: number, y: number): LonLat | null {
    if (this.system || x <= y) return this.locationOf(x, y);
    const location = locationOfDegreesOrRd(y, x);
    return this.#guessed(x, y, location, location !== null);
  }

  #guessed(x: number, y: number, location: LonLat | null, isExchanged: boolean): LonLat | null {
    const isMetres = Math.max(Math.abs(x), Math.abs(y)) > 1000;
    if (!this.isChosen && isMetres && (!this.guess || (isExchanged && !this.guess.isExchanged)))
      this.guess = { figures: [x, y], location, isExchanged };
    return location;
  }
}
