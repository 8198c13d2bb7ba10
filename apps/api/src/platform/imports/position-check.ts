import { type Box, type ImportWarning, type LonLat, message } from "@gripboard/contract";
import { type ReadContext, suggestSystems } from "@gripboard/formats";
import type { Db } from "../database/sql.ts";

const NETHERLANDS: Box = [3.3, 50.7, 7.3, 53.6];
const SWAPPED_MARGIN_DEG = 3;

/** About 100 km. */
const FAR_MARGIN_DEG = 0.9;
const ON_MAP_MARGIN_DEG = 0.05;

function isNear(boxes: Box[], [lon, lat]: LonLat, marginDeg: number): boolean {
  const within = (value: number, min: number, max: number, margin: number) =>
    value > min - margin && value < max + margin;
  const lonMarginDeg = marginDeg / Math.max(0.1, Math.cos((lat * Math.PI) / 180));
  return boxes.some(
    ([west, south, east, north]) => within(lon, west, east, lonMarginDeg) && within(lat, south, north, marginDeg),
  );
}

/** Compares the positions of an import with the maps, since a misread position usually lies far from all of them. */
export class PositionCheck {
  #farCount = 0;
  #firstFarRow: number | undefined;

  constructor(private readonly maps: Box[] = []) {}

  static async load(db: Db): Promise<PositionCheck> {
    const maps = await db("maps").where({ inService: true }).select<{ bounds: Box }[]>("bounds");
    return new PositionCheck(maps.map(({ bounds }) => bounds));
  }

  /** True for a point that is far from every map, but near one if latitude and longitude are swapped. */
  looksSwapped([lon, lat]: LonLat): boolean {
    const boxes = this.maps.length > 0 ? this.maps : [NETHERLANDS];
    return !isNear(boxes, [lon, lat], SWAPPED_MARGIN_DEG) && isNear(boxes, [lat, lon], SWAPPED_MARGIN_DEG);
  }

  add(row: number | undefined, location: LonLat | undefined): void {
    if (!location || this.maps.length === 0 || isNear(this.maps, location, FAR_MARGIN_DEG)) return;
    this.#farCount++;
    this.#firstFarRow ??= row;
  }

  async warnings({ coordinates: { guess } }: ReadContext): Promise<ImportWarning[]> {
    const far =
      this.#farCount > 0
        ? [{ row: this.#firstFarRow, ...message("rows-far-from-map", { count: this.#farCount }) }]
        : [];
    if (!guess) return far;
    const { location, isExchanged } = guess;
    const figures = guess.figures.join(", ");
    const isInDoubt = this.maps.length > 0 && !(location && isNear(this.maps, location, FAR_MARGIN_DEG));
    const systems = isInDoubt
      ? await suggestSystems(guess.figures, (each) => isNear(this.maps, each, ON_MAP_MARGIN_DEG))
      : [];
    return [
      ...(systems.length > 0 ? [message("coordinates-suggested", { figures, systems: systems.join(", ") })] : []),
      ...(systems.length === 0 && !location ? [message("coordinates-unknown", { figures })] : []),
      ...(isExchanged ? [message("coordinates-exchanged", { figures })] : []),
      ...far,
    ];
  }
}
