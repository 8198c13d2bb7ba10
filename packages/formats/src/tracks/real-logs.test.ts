import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readLog } from "../testing/logs.ts";

const folder = process.env.GRIPBOARD_TEST_DATA;
const open = (...path: string[]) => readFileSync(join(folder ?? "", ...path));

// GPX: the distinct times in GDAL's track_points layer. KML and NMEA: GPSBabel's track points.
const LOGS: [name: string, fixes: number, skipped: number, first: string][] = [
  ["apple_watch_route.gpx", 44, 0, "2019-12-15T20:19:55Z"],
  ["around-visnjan-with-car.gpx", 104, 0, "2020-12-18T06:15:50Z"],
  ["cerknicko-jezero.gpx", 296, 7, "2010-08-05T14:23:59Z"],
  ["cerknicko-without-times.gpx", 5, 291 + 7, "2010-08-05T16:22:52Z"],
  ["garminconnect.gpx", 68, 0, "2023-01-16T18:02:26Z"],
  ["missing_hr.gpx", 16, 0, "2017-05-27T04:00:00Z"],
  ["multitrackgpx.gpx", 117, 0, "2008-07-12T09:58:23Z"],
  ["osm.gpx", 118, 245 + 57, "2007-05-11T15:23:00Z"],
  ["run.gpx", 205, 1, "2012-10-24T23:29:40Z"],
  ["run_gpxtpx.gpx", 42, 0, "2015-01-19T21:24:20Z"],
  ["track-with-empty-segment.gpx", 9, 0, "2013-07-06T17:26:26Z"],
  ["google_ext.kml", 451, 0, "2014-05-25T18:30:59Z"],
  ["gxtrack.kml", 7, 0, "2010-05-28T02:02:09Z"],
  ["multitrack.kml", 16, 2, "2013-08-08T15:24:47Z"],
  ["opentracks.kml", 2, 2, "2021-03-02T09:30:41.890Z"],
  ["amod-3080.nmea", 4, 0, "2008-06-05T20:06:41Z"],
  ["backfilldate2.nmea", 240, 0, "2019-03-08T23:56:00Z"],
  ["gpsbabel.nmea", 154, 0, "2004-08-07T03:29:08.379Z"],
  // Its sentences are out of order and GPSBabel gives 26. `cut` and `sort -u` find 32 times in its RMC and GGA.
  ["milliseconds.nmea", 32, 0, "2007-08-17T09:31:56Z"],
];

const ROUTES: [name: string, points: number][] = [
  ["opencpn.gpx", 16],
  ["route.gpx", 55],
];

describe.skipIf(!folder)("real logs", () => {
  it("are all accounted for", () => {
    expect([...LOGS, ...ROUTES].map(([name]) => name).sort()).toEqual(readdirSync(join(folder ?? "", "tracks")).sort());
  });

  it.each(LOGS)("%s has %i fixes and %i points to skip", async (name, count, skipped, first) => {
    const log = await readLog(open("tracks", name));
    expect(log).toMatchObject({ format: name.split(".")[1], skipped });
    expect(log.fixes).toHaveLength(count);
    expect(log.fixes[0]?.atMs).toBe(Date.parse(first));
  });

  it.each(ROUTES)("%s is refused as a route of %i points", async (name, points) => {
    await expect(readLog(open("tracks", name))).rejects.toThrow(`a planned route of ${points} points and no track`);
  });

  it("include the standard's moving point, once its trailing comma is gone", async () => {
    const text = String(open("mfjson", "mf_prism_example.json")).replace(/,(\s*[}\]])/g, "$1");
    expect((await readLog(text)).fixes).toHaveLength(5);
  });
});
