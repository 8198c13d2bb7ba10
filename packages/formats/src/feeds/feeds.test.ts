import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { survivesDamage } from "../testing/damage.ts";
import { atomOf, capAlert, capLink, datexOf, datexRecord, metNorwayOf, wzdxOf } from "../testing/messages.ts";
import { readClosures } from "./read-closures.ts";
import { readForecast } from "./read-forecast.ts";
import { readWarnings } from "./read-warnings.ts";

const sample = (path) => readFileSync(`${process.env.GRIPBOARD_TEST_DATA}/messages/${path}`);
const withSamples = it.runIf(process.env.GRIPBOARD_TEST_DATA);
const hour = (hours) => Date.UTC(2026, 2, 1, hours);
const timeAt = (name, hours) => `<com:${name}>${new Date(hour(hours)).toISOString()}</com:${name}>`;

describe("warnings", () => {
  const read = (body) => readWarnings(Buffer.from(body));
  const infoOf = async (body) => (await read(body))[0].message.infos[0];

  it("have polygons and circles with the latitude first, and codes", async () => {
    const area = "<polygon>52,4 52,5 53,5</polygon><circle>0,10 1.112</circle><geocode><value>nl804</value></geocode>";
    const [{ codes, rings }] = (await infoOf(capAlert("a", { area }))).areas;
    expect([codes, String(rings[0]), rings[1][0]]).toEqual([
      ["NL804"],
      "4,52,5,52,5,53,4,52",
      [10, expect.closeTo(0.01, 5)],
    ]);
  });

  it("take their colour from the awareness level before the severity", async () => {
    const more = "<parameter><valueName>awareness_level</valueName><value>3; orange; Severe</value></parameter>";
    expect([(await infoOf(capAlert("a"))).level, (await infoOf(capAlert("a", { more }))).level]).toEqual([
      "yellow",
      "orange",
    ]);
  });

  it("read the same in Latin-1 and with prefixes", async () => {
    const alert = capAlert("a", { headline: "Überflutung" });
    const latin = Buffer.from(
      `<?xml version="1.0" encoding="ISO-8859-1"?>${alert.replace(/<(\/?)/g, "<$1cap:")}`,
      "latin1",
    );
    expect(await read(latin)).toEqual(await read(alert));
  });

  it("are linked to or held by the entries of Atom and RSS", async () => {
    expect(await read(atomOf(capLink("/a.xml"), `<content>${capAlert("b")}</content>`))).toMatchObject([
      { link: "/a.xml" },
      { link: null, message: { identifier: "b" } },
    ]);
    expect(await read("<rss><channel><item><link>/c</link></item></channel></rss>")).toMatchObject([{ link: "/c" }]);
  });

  withSamples("are read from real messages", async () => {
    expect(await infoOf(sample("cap/weather.cap"))).toMatchObject({
      level: "orange",
      areas: [{ codes: ["030049", "MTZ014"], rings: [] }],
    });
    expect((await infoOf(sample("cap/australia.cap"))).areas[0].rings).toHaveLength(1);
    expect((await infoOf(sample("cap/earthquake-iso8859-1.cap"))).headline).not.toContain("\uFFFD");
    expect((await read(sample("cap/canada.cap")))[0].message).toMatchObject({ infos: [], replaces: { length: 2 } });
    expect((await read(sample("cap/weather_index.atom")))[0]).toMatchObject({
      link: /wwacapget/,
      message: { status: "actual" },
    });
  });
});

describe("closures", () => {
  const EAST = [
    [10, 0],
    [10.01, 0],
  ];
  const read = (body) => readClosures(Buffer.from(body));
  const closuresOf = async (options) => (await read(datexOf(datexRecord("a", EAST, options)))).closures;

  it.each([
    [{}, null],
    [{ type: "carriagewayClosures" }, 90],
    [{ more: "<loc:alertCAffectedDirection>opposite</loc:alertCAffectedDirection>" }, 270],
    [
      {
        type: "carriagewayClosures",
        more: "<sit:applicableForTrafficDirection>bothWays</sit:applicableForTrafficDirection>",
      },
      null,
    ],
  ])("in DATEX II %j stop the heading %s", async (options, headingDeg) => {
    expect(await closuresOf(options)).toMatchObject([{ line: EAST, headingDeg, periods: [[0, null]] }]);
  });

  it.each([
    { type: "laneClosures" },
    { validity: "<com:validityStatus>suspended</com:validityStatus>" },
    {
      more: "<sit:forVehiclesWithCharacteristicsOf><com:vehicleType>bicycle</com:vehicleType></sit:forVehiclesWithCharacteristicsOf>",
    },
    { more: "<com:informationStatus>test</com:informationStatus>" },
  ])("leave a road open for %j", async (options) => expect(await closuresOf(options)).toEqual([]));

  it("hold in their periods, within the overall times and without the exceptions", async () => {
    const period = (name, from, to) =>
      `<com:${name}>${timeAt("startOfPeriod", from)}${timeAt("endOfPeriod", to)}</com:${name}>`;
    const validity = [
      timeAt("overallStartTime", 2),
      timeAt("overallEndTime", 20),
      period("validPeriod", 0, 6),
      period("validPeriod", 10, 23),
      period("exceptionPeriod", 12, 14),
    ].join("");
    expect((await closuresOf({ validity }))[0].periods.flat()).toEqual([2, 6, 10, 12, 14, 20].map(hour));
  });

  it("are counted if they can't be placed or timed", async () => {
    const validity = "<com:validPeriod><com:recurringTimePeriodOfDay/></com:validPeriod>";
    const records = [
      datexRecord("a", []),
      datexRecord("b", EAST, { validity }),
      datexRecord("c", [
        [1, 1],
        [9, 1],
      ]),
    ];
    expect(await read(gzipSync(datexOf(...records)))).toEqual({ closures: [], skipped: 3 });
  });

  it("in WZDx stop the traffic that the line runs with", async () => {
    const events = ["eastbound", "westbound", "unknown"].map((direction) => ({
      id: direction,
      direction,
      coordinates: EAST,
    }));
    const { closures } = await read(wzdxOf(...events, { coordinates: EAST, vehicle_impact: "some-lanes-closed" }));
    expect(closures.map(({ headingDeg }) => headingDeg)).toEqual([90, null, null]);
    expect(closures[0]).toMatchObject({ label: "Main Street", periods: [[hour(0), null]] });
  });

  withSamples("are read from real feeds", async () => {
    // Of its three closures, one is only for tall vehicles, and one has only an Alert-C location.
    expect(await read(sample("closures/ndw-situations.xml"))).toMatchObject({
      closures: [{ line: { 0: [6.7896776, 52.7277412] } }],
      skipped: 1,
    });
    expect(await read(sample("closures/wzdx/scenario4_detour.geojson"))).toEqual({ closures: [], skipped: 0 });
  });
});

describe("a forecast", () => {
  const read = (body) => readForecast(Buffer.from(body));

  it("of Open-Meteo is turned into m/s and UTC", async () => {
    const current = {
      time: "2026-03-01T13:00",
      interval: 900,
      wind_speed_10m: 36,
      wind_direction_10m: 200,
      cloud_cover: 50,
      precipitation: 0.5,
    };
    expect((await read(JSON.stringify({ utc_offset_seconds: 3600, current }))).hours).toMatchObject([
      { atMs: hour(12), windMPerS: 10, windFromDeg: 200, cloudOktas: 4, precipitationMmPerH: 2, temperatureC: null },
    ]);
    const hourly = { time: [hour(12) / 1000], wind_speed_10m: [7], wind_direction_10m: [10] };
    expect((await read(JSON.stringify({ hourly, hourly_units: { wind_speed_10m: "m/s" } }))).hours).toMatchObject([
      { atMs: hour(12), windMPerS: 7 },
    ]);
  });

  withSamples("of MET Norway is read whole", async () => {
    const { data } = JSON.parse(sample("weather/metno-compact.json"));
    const { source, hours } = await read(JSON.stringify(data));
    expect([source, hours.length]).toEqual(["MET Norway", data.properties.timeseries.length]);
  });
});

it.each([
  [readWarnings, "<html></html>", "no CAP message"],
  [readWarnings, atomOf("a", "b").slice(0, -10), "ends too early"],
  [readWarnings, atomOf(...Array(5001).fill("")), "more than 5,000 entries"],
  [readClosures, "<html></html>", "neither DATEX II"],
  [readClosures, '{"error":"No key"}', "neither DATEX II"],
  [readClosures, wzdxOf({ coordinates: [] }).slice(0, -5), "ends too early"],
  [readClosures, gzipSync(Buffer.alloc(65 * 2 ** 20, " ")), /MiB|times its size/],
  [readForecast, '{"error":true}', "no forecast"],
])("never takes a broken feed for an empty one %#", (read, body, cause) =>
  expect(read(Buffer.from(body))).rejects.toThrow(cause),
);

it.each([
  [
    readWarnings,
    [capAlert("a", { area: "<polygon>52,4 52,5 53,5</polygon><circle>0,10 1</circle>" }), atomOf(capLink("/a"))],
  ],
  [
    readClosures,
    [
      datexOf(
        datexRecord(
          "a",
          [
            [10, 1],
            [10.1, 1],
          ],
          { validity: timeAt("overallEndTime", 5) },
        ),
      ),
      wzdxOf({
        coordinates: [
          [1, 2],
          [1, 3],
        ],
      }),
    ],
  ],
  [readForecast, [metNorwayOf(["2026-03-01T12:00:00Z", 90])]],
])("gives only what JSON can store for a damaged feed %#", (read, samples) =>
  survivesDamage(samples, read, (result) => {
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect(JSON.stringify(result)).not.toContain("\\u0000");
  }),
);
