import { FormatError } from "../../format-error.ts";
import { cleanText } from "../../input/clean-text.ts";
import { LINE_BREAK } from "../../input/lines.ts";
import { type FieldsByRole, fieldsByRole } from "../field-names.ts";
import { cellsOf } from "./rows.ts";

export type Header = { row: number; delimiter: string; names: string[]; fields: FieldsByRole };

const DELIMITERS = [",", ";", "\t", "|", " "];
const MAX_TITLE_LINES = 100;

const hasTime = ({ fields }: Header) => Boolean(fields.time ?? fields.date);
const hasPosition = ({ fields }: Header) => Boolean((fields.lat && fields.lon) ?? fields.point);

/** The header is the first line that names a time and a position, which also settles the delimiter. */
export function findHeader(head: string): Header {
  const lines = head.split(LINE_BREAK, MAX_TITLE_LINES);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? "")?.[1];
  // Blanks come last, since a title such as "Time and position of 15-4231" has those too.
  const candidates = (declared ? [declared, ...DELIMITERS] : DELIMITERS).flatMap((delimiter) =>
    lines.flatMap((line, index): Header[] => {
      const names = cellsOf(line, delimiter) ?? [];
      return names.length < 2 ? [] : [{ row: index + 1, delimiter, names, fields: fieldsByRole(names) }];
    }),
  );

  const complete = candidates.filter((candidate) => hasTime(candidate) && hasPosition(candidate));
  const header = complete.find(({ delimiter }) => delimiter !== " ") ?? complete.at(-1);
  if (header) return header;

  const partial = candidates.find((one) => one.delimiter !== " " && (hasTime(one) || hasPosition(one)));
  if (!partial) {
    throw new FormatError(
      'it isn\'t GPX, KML, KMZ, NMEA or GeoJSON, nor CSV with a header such as "time,lat,lon"; export it as one of those',
    );
  }
  const lack = hasTime(partial)
    ? 'position; name two columns "lat" and "lon", or "x" and "y"'
    : 'time; name one "time"';
  const shown = cleanText(lines[partial.row - 1]);
  throw new FormatError(`its header on line ${partial.row} ("${shown}") has no column for the ${lack}`);
}
