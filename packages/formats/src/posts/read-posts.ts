import { type LonLat, message } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { parseDecimal } from "../input/values.ts";
import { roadNumberOf } from "../osm/tags/names.ts";
import { layoutOf } from "../tables/layout.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { locationOf } from "../tables/record-location.ts";
import { openRecords } from "../tables/records.ts";

/** `letter` names a slip road. */
export type ParsedPost = {
  row: number;
  road: string;
  km: number;
  side: string | null;
  letter: string | null;
  location: LonLat;
};

export const MAX_POST_FILE_BYTES = 50 * 2 ** 20;

/** The Netherlands has about 160,000. */
const POSTS = limitOf("file-too-many-posts", { limit: 250_000 });

const MAX_KM = 10_000;

const LAYOUT = layoutOf({
  names: {
    road: "road roadnumber ref weg wegnrhmp wegnummer wegnr",
    km: "km kilometre kilometer kilometrering distance",
    hectometres: "hectomtrng hectometrering hectometre hectometer hm",
    side: "side carriageway carriagewayref postvwol zijde rijbaan baan",
    letter: "letter sliproad hectolttr hectoletter",
  },
  hasPosition: true,
  example: "road,side,km,lat,lon",
  missingColumn(has, hasGeometry) {
    if (!has("road")) return message("column-road");
    if (!has("km") && !has("hectometres")) return message("column-km");
    return !(hasGeometry || has("point") || (has("lat") && has("lon"))) && message("column-position");
  },
});

const NO_POSITION: SkipReason = (count) => message("row-no-position", { count });
const NO_FIGURE: SkipReason = (count) => message("row-no-road-or-km", { count });
const DUPLICATE: SkipReason = (count) => message("row-duplicate", { count });

/** Reads a table of kilometre posts, such as the Dutch NWB's `hectopunten` joined to its `wegvakken`. */
export async function readPosts(file: Buffer, context: ReadContext): Promise<ParsedPost[]> {
  const { diagnostics } = context;
  const records = await openRecords(await context.open(file, MAX_POST_FILE_BYTES), LAYOUT, context);
  const posts = new Map<string, ParsedPost>();

  await records.walk((record) => {
    const { cell, row } = record;
    // The NWB pads its numbers with zeros.
    const road = roadNumberOf(cell("road")).replace(/(?<!\d)0+(?=\d)/, "");
    const km = cell("km") ? parseDecimal(cell("km")) : parseDecimal(cell("hectometres")) / 10;
    if (!road || !(km >= 0 && km <= MAX_KM)) return diagnostics.skip(NO_FIGURE, row, cell("km") || cell("hectometres"));
    const location = locationOf(record);
    if (!location || location === "unreadable") return diagnostics.skip(NO_POSITION, row, `${road} ${km}`);
    // The NWB has a # where there is no side or letter.
    const [side = null, letter = null] = [cell("side"), cell("letter").toLowerCase()].map((text) =>
      cleanText(text.replace("#", ""), 10),
    );
    const key = [road, km, side, letter, location].join();
    if (posts.has(key)) return diagnostics.skip(DUPLICATE, row, `${road} ${km}`);
    checkLimit(POSTS, posts.set(key, { row, road, km, side, letter, location }).size);
  });

  if (posts.size === 0) throw new FormatError("file-no-posts");
  return [...posts.values()];
}
