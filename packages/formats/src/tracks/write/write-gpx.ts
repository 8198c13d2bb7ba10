import { instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { cleanText } from "../../input/clean-text.ts";
import { formatDecimal } from "../../tables/write-csv.ts";
import { escapeXml } from "../../xml-text.ts";
import { EXERCISE, type TrackExport, type TrackFix } from "./track-export.ts";

/** After a longer gap between fixes the team's route is unknown, so a new segment starts. */
const MAX_GAP_MS = 5 * MINUTE_MS;

const NAMESPACES =
  'xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxtpx="http://www.garmin.com/xmlschemas/TrackPointExtension/v2"';

export function writeGpx({ callSign, exercise, fixes }: TrackExport): string {
  const name = `<name>${escapeXml(cleanText(exercise ? `${EXERCISE} ${callSign}` : callSign) ?? "")}</name>`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<gpx version="1.1" creator="Gripboard" ${NAMESPACES}>`,
    `  <metadata>${name}</metadata>`,
    "  <trk>",
    `    ${name}`,
    ...segmentsOf(fixes).flatMap((segment) => ["    <trkseg>", ...segment.map(pointOf), "    </trkseg>"]),
    "  </trk>",
    "</gpx>",
    "",
  ].join("\n");
}

function segmentsOf(fixes: TrackFix[]): TrackFix[][] {
  const segments: TrackFix[][] = [];
  let previousMs = Number.NEGATIVE_INFINITY;
  for (const fix of fixes) {
    if (fix.atMs - previousMs > MAX_GAP_MS) segments.push([]);
    segments.at(-1)?.push(fix);
    previousMs = fix.atMs;
  }
  return segments;
}

/** GPX 1.1 has no speed or course of its own; Garmin's extension is the one that most programs read. */
function pointOf({ location: [lon, lat], atMs, speedMPerS, headingDeg }: TrackFix): string {
  const motion = element("speed", speedMPerS) + element("course", headingDeg);
  const extensions =
    motion && `<extensions><gpxtpx:TrackPointExtension>${motion}</gpxtpx:TrackPointExtension></extensions>`;
  // The GPX schema allows a longitude of -180 but not 180.
  const position = `lat="${formatDecimal(lat)}" lon="${formatDecimal(lon === 180 ? -180 : lon)}"`;
  return `      <trkpt ${position}><time>${instantAt(atMs)}</time>${extensions}</trkpt>`;
}

const element = (name: string, value: number | null) =>
  value === null ? "" : `<gpxtpx:${name}>${formatDecimal(value)}</gpxtpx:${name}>`;
