import { FormatError } from "../format-error.ts";
import type { Findings } from "../input/findings.ts";
import type { TextFile } from "../input/text-file.ts";
import { otherXml, walkXml } from "../input/xml.ts";
import { isGeoJson } from "../tables/json.ts";
import type { Reading } from "../tables/reading.ts";
import { CAUSES } from "./causes.ts";
import { readGeoJsonLog } from "./geojson.ts";
import { gpxReader } from "./gpx.ts";
import { KmlTrackReader } from "./kml.ts";
import { LogBuilder } from "./log-builder.ts";
import { isNmea, readNmeaLog } from "./nmea/read-nmea.ts";
import { readTableLog } from "./table.ts";
import { MAX_LOG_BYTES, type TrackLog } from "./track-log.ts";

type Outcome = { format: TrackLog["format"]; isCutOff?: boolean };

/** The content decides the format. `timeZone` is for times without a zone, except in GPX and NMEA, which are in UTC. */
export async function readTrackLog(file: Buffer, timeZone: string, reading: Reading): Promise<TrackLog> {
  const { findings, wishes } = reading;
  const text = await reading.open(file, MAX_LOG_BYTES);
  const log = new LogBuilder(findings);
  const { format, isCutOff = false } = await readPoints(text, log, reading);
  if (isCutOff) findings.warnAboutFile("log-truncated");

  const fixes = await log.finish(timeZone, wishes.dateOrder);
  if (fixes.length === 0) throw noFixes(findings, isCutOff);
  text.checkSpelling(fixes.map(({ team }) => team));
  return { format, fixes, skipped: findings.skipped, warnings: findings.warnings };
}

async function readPoints(text: TextFile, log: LogBuilder, reading: Reading): Promise<Outcome> {
  if (text.syntax === "xml") return readXmlLog(text, log);
  if (text.syntax === "json" && (isGeoJson(text) || /"(temporalG|g)eometry"/.test(text.head)))
    return { format: "geojson", ...(await readGeoJsonLog(text.read(), log)) };
  const format = text.syntax === "lines" && isNmea(text.head) ? "nmea" : "csv";
  await (format === "nmea" ? readNmeaLog(text.read(), log) : readTableLog(text, log, reading));
  return { format };
}

async function readXmlLog(text: TextFile, log: LogBuilder): Promise<Outcome> {
  const kml = new KmlTrackReader(log);
  const { root, isCutOff } = await walkXml(text.read(), (name) => {
    if (name === "gpx") return gpxReader(log);
    if (name === "kml" || name === "document") return kml;
    throw otherXml(name, "GPX", "KML");
  });
  if (root === "gpx") return { format: "gpx", isCutOff };
  await kml.finish();
  return { format: text.isKmz ? "kmz" : "kml", isCutOff };
}

function noFixes(findings: Findings, isCutOff: boolean): FormatError {
  const routePoints = findings.countOf(CAUSES.routePoint);
  const untimed = findings.countOf(CAUSES.noTime) + findings.countOf(CAUSES.untimedShape);
  const trackPoints = findings.skipped - routePoints - findings.countOf(CAUSES.waypoint);
  const skipped = findings.skipSummary;

  if (isCutOff) return new FormatError("file-log-truncated");
  if (findings.skipped === 0) return new FormatError("file-no-positions");
  if (trackPoints === 0 && routePoints > 1) return new FormatError("file-only-a-route", { points: routePoints });
  if (trackPoints === 0) return new FormatError("file-no-track", { skipped });
  if (trackPoints === untimed) return new FormatError("file-no-times");
  if (findings.countOf(CAUSES.badTime) > 0) return new FormatError("file-no-readable-times", { skipped });
  return new FormatError("file-no-usable-fixes", { skipped });
}
