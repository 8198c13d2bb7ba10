import { ReadContext } from "../tables/read-context.ts";
import { readTrackLog } from "../tracks/read-track-log.ts";

export const readLog = (file: string | Uint8Array, timeZone = "Europe/Amsterdam") =>
  readTrackLog(Buffer.from(file), timeZone, new ReadContext({}, { warnsPerRow: false }));

export const timesIn = async (file: string | Uint8Array, timeZone?: string) =>
  (await readLog(file, timeZone)).fixes.map(({ atMs }) => new Date(atMs).toISOString().replace(".000Z", "Z"));

export const csvOfTimes = (...times: string[]) => ["time;lat;lon", ...times.map((time) => `${time};52;4`)].join("\n");

export const gpxOf = (points: string) => `<gpx version="1.1"><trk><trkseg>${points}</trkseg></trk></gpx>`;

export const trackPoint = (time: string, more = "") =>
  `<trkpt lat="52.01" lon="4.36"><time>${time}</time>${more}</trkpt>\n`;
