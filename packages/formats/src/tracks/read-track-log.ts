import { FormatError } from "../format-error.ts";
import type { Diagnostics } from "../input/diagnostics.ts";
import type { TextFile } from "../input/text-file.ts";
import { unexpectedXml, walkXml } from "../input/xml.ts";
import { isGeoJson } from "../tables/json.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { readGeoJsonLog } from "./geojson.ts";
import { gpxReader } from "./gpx.ts";
import { KmlTrackReader } from "./kml.ts";
import { LogBuilder } from "./log-builder.ts";
import { isNmea, readNmeaLog } from "./nmea/read-nmea.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { readTableLog } from "./table.ts";
import { MAX_LOG_BYTES, type TrackLog } from "./track-log.ts";

type ReadResult = { format: TrackLog["format"]; isTruncated?: boolean };

/**
 * Reads a GPS log, and detects its format from the content. `timeZone` is for times without a zone, except in GPX and
 * NMEA, which are in UTC.
 */
export async function readTrackLog(file: Buffer, timeZone: string, context: ReadContext): Promise<TrackLog> {
  const { diagnostics, options } = context;
  const text = await context.open(file, MAX_LOG_BYTES);
  const log = new LogBuilder(diagnostics);
  const { format, isTruncated = false } = await readPoints(text, log, context);
  if (isTruncated) diagnostics.warnAboutFile("log-truncated");

  const fixes = await log.finish(timeZone, options.dateOrder);
  if (fixes.length === 0) throw noFixesError(diagnostics, isTruncated);
  text.checkSpelling(fixes.map(({ team }) => team));
  return { format, fixes, skipped: diagnostics.skipped, warnings: diagnostics.warnings };
}

async function readPoints(text: TextFile, log: LogBuilder, context: ReadContext): Promise<ReadResult> {
  if (text.syntax === "xml") return readXmlLog(text, log);
  if (text.syntax === "json" && (isGeoJson(text) || /"(temporalG|g)eometry"/.test(text.head)))
    return { format: "geojson", ...(await readGeoJsonLog(text, log)) };
  const format = text.syntax === "lines" && isNmea(text.head) ? "nmea" : "csv";
  await (format === "nmea" ? readNmeaLog(text.read(), log) : readTableLog(text, log, context));
  return { format };
}

async function readXmlLog(text: TextFile, log: LogBuilder): Promise<ReadResult> {
  const kml = new KmlTrackReader(log);
  const { root, isTruncated } = await walkXml(text.read(), (name) => {
    if (name === "gpx") return gpxReader(log);
    if (name === "kml" || name === "document") return kml;
    throw unexpectedXml(name, "GPX", "KML");
  });
  if (root === "gpx") return { format: "gpx", isTruncated };
  await kml.finish();
  return { format: text.isKmz ? "kmz" : "kml", isTruncated };
}

function noFixesError(diagnostics: Diagnostics, isTruncated: boolean): FormatError {
  const routePoints = diagnostics.countOf(SKIP_REASONS.routePoint);
  const untimed = diagnostics.countOf(SKIP_REASONS.noTime) + diagnostics.countOf(SKIP_REASONS.untimedShape);
  const trackPoints = diagnostics.skipped - routePoints - diagnostics.countOf(SKIP_REASONS.waypoint);
  const skipped = diagnostics.skipSummary;

  if (isTruncated) return new FormatError("file-log-truncated");
  if (diagnostics.skipped === 0) return new FormatError("file-no-positions");
  if (trackPoints === 0 && routePoints > 1) return new FormatError("file-only-a-route", { points: routePoints });
  if (trackPoints === 0) return new FormatError("file-no-track", { skipped });
  if (trackPoints === untimed) return new FormatError("file-no-times");
  if (diagnostics.countOf(SKIP_REASONS.badTime) > 0) return new FormatError("file-no-readable-times", { skipped });
  return new FormatError("file-no-usable-fixes", { skipped });
}
