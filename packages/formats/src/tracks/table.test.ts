import { describe, expect, it } from "vitest";
import { readLog } from "../testing/logs.ts";

const atMs = Date.UTC(2024, 2, 14, 13, 30);
const AT = "2024-03-14T13:30:00Z";

describe("a table", () => {
  it.each([
    ["commas", `time,lat,lon\n${AT},52.01,4.36`],
    ["tabs and old Mac line ends", `Longitude\tLatitude\tTimestamp\r4.36\t52.01\t${AT}\r`],
    [
      "a sep= line and decimal commas",
      `\uFEFFsep=;\r\nTijdstip;Breedtegraad;Lengtegraad\r\n${AT};52,01;4,36\r\n;;\r\n`,
    ],
    ["titles", `Time and position of "TS 1\n\nx|y|time\n4.36|52.01|${AT}\n`],
    ["a date and a time", "Datum;Tijd;lat;lon\n14-3-2024;14:30:00;52.01;4.36\n"],
    ["a zone in its header", "Date,Time (UTC),lat,lon\n20240314,133000,52.01,4.36\n"],
    ["WKT", `WKT,time\n"POINT Z (4.36 52.01 3)",${AT}\n`],
    ["quoted commas and line breaks", `note,time,lat,lon\n"a ""b"",\nc",${AT},"52,01","4,36"\n`],
    ["degrees and minutes", `time;lat;lon\n${AT};52°0.6'N;4°21.6'E\n`],
  ])("is read with %s", async (_, csv) => {
    expect(await readLog(csv)).toMatchObject({ format: "csv", skipped: 0, fixes: [{ location: [4.36, 52.01], atMs }] });
  });

  it.each(["86875.2;447457.9", "86.875,2;447.457,9", "447457,9;86875,2"])("has RD as %s", async (cells) => {
    const [lon = 0, lat = 0] = (await readLog(`tijd;x;y\n${AT};${cells}`)).fixes[0]?.location ?? [];
    expect(Math.hypot((lon - 4.3949) * 68_500, (lat - 52.011298) * 111_250)).toBeLessThan(1);
  });

  it("takes the hemisphere from a column of its own", async () => {
    const { fixes } = await readLog(`time,latitude,N/S,longitude,E/W\n${AT},33.9,S,70.6,W\n`);
    expect(fixes[0]?.location).toEqual([-70.6, -33.9]);
  });

  it.each([
    ["Snelheid (km/u)", 10],
    ["speed_kn", 18.52],
    ["Speed [m/s]", 36],
    ["speed mph", 16.093],
  ])("converts a speed of 36 under %s", async (name, speed) => {
    const { fixes } = await readLog(`time,lat,lon,${name},koers\n${AT},52,4,36,270`);
    expect(fixes[0]).toMatchObject({ speedMPerS: expect.closeTo(speed), headingDeg: 270 });
  });

  it("leaves out a speed without a unit, and says so", async () => {
    const { fixes, warnings } = await readLog(`time,lat,lon,speed\n${AT},52,4,36`);
    expect(fixes[0]).not.toHaveProperty("speedMPerS");
    expect(warnings[0]?.message).toContain("without a unit");
  });

  it("keeps the first fix of each team and instant, and groups what it skips by cause", async () => {
    const rows = [
      `A,${AT},52,4`,
      `B,${AT},53,5`,
      `A,${AT},54,6`,
      "A,,52,4",
      "B,,52,4",
      `C,${AT},,`,
      `D,${AT},52,1,4,3`,
    ];
    const log = await readLog(["roepnummer,time,lat,lon", ...rows, `E,${AT},5`].join("\n"));
    expect(log.fixes).toEqual([
      { location: [4, 52], atMs, team: "A", row: 2 },
      { location: [5, 53], atMs, team: "B", row: 3 },
    ]);
    expect(log.skipped).toBe(6);
    expect(log.warnings).toMatchObject([
      { row: 5, message: "Skipped 2 points without a time." },
      { row: 7, message: "Skipped 1 point without a valid position." },
      { row: 8, message: "Skipped 1 row with more cells than the header." },
      { row: 9, message: "Skipped 1 line cut off at the end of the file." },
      { row: 4, message: "Skipped 1 point at the same instant as an earlier one." },
    ]);
  });

  it.each([
    ["lat,lon\n52,4", 'line 1 ("lat,lon") has no column for the time'],
    [`time,place\n${AT},Delft`, "has no column for the position"],
    [`time,lat,lon\n"${AT},52,4\n${AT},52,4\n`, "line 2: a quote is left open"],
    ["Dear colleague", "it isn't GPX, KML, KMZ, NMEA or GeoJSON"],
  ])("is refused as %j", async (csv, cause) => {
    await expect(readLog(csv)).rejects.toThrow(cause);
  });
});

describe("a call sign", () => {
  const csvOf = (team: string) => `time,lat,lon,team\n${AT},52,4,${team}\n`;

  it.each([
    ["UTF-16", Buffer.from(`\uFEFF${csvOf("’t Coö")}`, "utf16le"), 0],
    ["Windows-1252", Buffer.from(csvOf("\x92t Co\xF6"), "latin1"), 1],
    ["UTF-8 with a stray byte", Buffer.concat([Buffer.from([0xe9, 0x0a]), Buffer.from(csvOf("’t Coö"))]), 1],
  ])("keeps its spelling in %s", async (_, file, warningCount) => {
    const { fixes, warnings } = await readLog(file);
    expect(fixes[0]?.team).toBe("’t Coö");
    expect(warnings).toHaveLength(warningCount);
  });
});
