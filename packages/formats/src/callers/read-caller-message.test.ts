import { readdirSync, readFileSync } from "node:fs";
import { location, pointAt } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { survivesDamage } from "../testing/damage.ts";
import { ECALL_TEST, ECALL_V2, ECALL_V3, presence } from "../testing/messages.ts";
import { MAX_CALLER_MESSAGE_BYTES, readCallerMessage } from "./read-caller-message.ts";

const read = (body) => readCallerMessage(Buffer.from(body));

const AML_1 = 'A"ML=1;lt=+52.01234;lg=-004.35678;rd=14.5;top=20260301115930;lc=68;pm=W;ei=350000000000017;ml=999';
const AML_2 = 'A"ML=2;en=112;et=1772366400;lo=52.5,4.25,30;lt=-12;ls=F;lg=nl-NL';
const ELS =
  "v=1&device_number=+31600000001&location_latitude=52.1&location_longitude=5.2&location_accuracy=9&location_time=1772366400123&location_floor=3";
const CIRCLE = presence("<gs:Circle><gml:pos> 52 5 </gml:pos><gs:radius> 80 </gs:radius></gs:Circle>");

describe("AML", () => {
  it("reads `lt` and `lg` by the version", async () => {
    expect(await read(AML_1)).toMatchObject({
      location: [-4.35678, 52.01234],
      radiusM: 14.5,
      observedMs: Date.UTC(2026, 2, 1, 11, 59, 30),
      imei: "35000000000001",
    });
    expect(await read(AML_2)).toMatchObject({
      location: [4.25, 52.5],
      radiusM: 30,
      observedMs: Date.UTC(2026, 2, 1, 11, 59, 48),
    });
  });

  it("reads a data SMS as bytes and as hex, and a text as an editor saves it", async () => {
    const bits = [...AML_1]
      .map((each) => [...each.charCodeAt(0).toString(2).padStart(7, "0")].reverse().join(""))
      .join("");
    const packed = Buffer.from(bits.match(/.{1,8}/g).map((byte) => Number.parseInt([...byte].reverse().join(""), 2)));
    for (const body of [packed, packed.toString("hex"), `\uFEFF${AML_1}\r\n`, Buffer.from(`\uFEFF${AML_1}`, "utf16le")])
      expect(await read(body)).toEqual(await read(AML_1));
  });

  it.each([
    'A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;top=20260301115930;lc=0;pm=N',
    'A"ML=1;lt=95;lg=4;rd=10',
    'A"ML=2;et=1772366400;lo=0,0,0',
    "v=1&location_latitude=0&location_longitude=0&location_accuracy=5&location_source=unknown",
    "v=1&location_latitude=north&location_time=%zz",
  ])("finds no location in %s", async (text) =>
    expect(await read(text)).toMatchObject({ location: null, radiusM: null }),
  );

  it("reads an ELS form", async () => {
    expect(await read(ELS)).toMatchObject({
      location: [5.2, 52.1],
      radiusM: 9,
      observedMs: 1772366400123,
      number: "+31600000001",
      floor: "3",
    });
  });

  it("gives back any position that was written in either version", () =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: -9e6, max: 9e6 }), fc.integer({ min: 1, max: 18e6 }), async (north, east) => {
        const [lat, lon] = [north, east].map((units) => (units / 1e5).toFixed(5));
        for (const text of [`A"ML=1;lt=${lat};lg=${lon}`, `A"ML=2;lo=${lat},${lon},0`])
          expect((await read(text)).location).toEqual([Number(lon), Number(lat)]);
      }),
      { seed: 112 },
    ));
});

describe("PIDF-LO", () => {
  it("reads a circle, with the latitude first", async () => {
    expect(await read(CIRCLE)).toMatchObject({
      location: [5, 52],
      radiusM: 80,
      ring: null,
      observedMs: Date.UTC(2026, 2, 1, 11, 59, 30),
    });
  });

  it("puts the caller in an arc band and not at its mast, also with angles in radians", async () => {
    const angle = (name, radians) => `<gs:${name} uom="urn:ogc:def:uom:EPSG::9101">${radians}</gs:${name}>`;
    const band = `<gs:ArcBand><gml:pos>0 10</gml:pos><gs:innerRadius>1000</gs:innerRadius><gs:outerRadius>1224</gs:outerRadius>
      ${angle("startAngle", Math.PI / 2 - 0.1)}${angle("openingAngle", 0.2)}</gs:ArcBand>`;
    expect(await read(presence(band))).toMatchObject({ location: [expect.closeTo(10.01, 5), 0], radiusM: 162 });
  });

  it("turns an ellipse by its orientation", async () => {
    const axes =
      "<gs:semiMajorAxis>1112</gs:semiMajorAxis><gs:semiMinorAxis>111</gs:semiMinorAxis><gs:orientation>90</gs:orientation>";
    const { ring, radiusM } = await read(presence(`<gs:Ellipse><gml:pos>0 10</gml:pos>${axes}</gs:Ellipse>`));
    const furthest = (axis) => Math.max(...ring.map((corner) => corner[axis]));
    expect([radiusM, furthest(0), furthest(1)]).toEqual([1112, expect.closeTo(10.01, 5), expect.closeTo(0.001, 5)]);
  });

  it("reads a prism's base without its heights", async () => {
    const base =
      "<gml:LinearRing><gml:posList>0 10 5 0 10.002 5 0.002 10.002 5 0.002 10 5 0 10 5</gml:posList></gml:LinearRing>";
    expect(await read(presence(`<gs:Prism srsName="urn:ogc:def:crs:EPSG::4979">${base}</gs:Prism>`))).toMatchObject({
      location: [10.001, 0.001],
      radiusM: 157,
    });
  });

  it("reads a civic address, and prefers a device's position to a person's", async () => {
    const civic =
      "<civicAddress><A3> Delft </A3><A6>Markt</A6><HNO>8</HNO><HNS>a</HNS><PC>2611 GP</PC><FLR>2</FLR><NAM>Inn</NAM></civicAddress>";
    expect(await read(presence(civic))).toMatchObject({
      location: null,
      address: "Markt 8a, 2611 GP Delft",
      floor: "2",
      remark: "Inn",
    });
    const device = "<device><gml:location><gml:Point><gml:pos>1 2</gml:pos></gml:Point></gml:location></device>";
    expect((await read(presence("<gml:Point><gml:pos>3 4</gml:pos></gml:Point>", "person", device))).location).toEqual([
      2, 1,
    ]);
  });

  const folder = `${process.env.GRIPBOARD_TEST_DATA}/messages/pidf-lo`;
  it.runIf(process.env.GRIPBOARD_TEST_DATA)("finds a place in every example of the RFCs", async () => {
    for (const name of readdirSync(folder).filter((each) => each.endsWith(".xml"))) {
      const { location: centre, ring, radiusM } = await read(readFileSync(`${folder}/${name}`));
      expect(centre, name).not.toBeNull();
      for (const corner of ring ?? []) expect(distanceM(centre, corner), name).toBeLessThan(radiusM + 1);
    }
  });
});

describe("eCall", () => {
  const car = {
    isAutomatic: true,
    isTest: false,
    isPositionTrusted: true,
    category: "M1",
    headingDeg: 90,
    occupants: 2,
  };

  it("reads version 3 as hex, and as the 140 bytes of a modem", async () => {
    const message = await read(ECALL_V3);
    expect(message).toMatchObject({
      location: [expect.closeTo(5.2387, 5), expect.closeTo(52.22123, 5)],
      observedMs: 1579992331000,
      vehicle: { ...car, vin: "ECALLEXAMPLE02020", fuels: ["petrol", "electric"] },
    });
    expect(await read(Buffer.from(ECALL_V3.padEnd(280, "0"), "hex"))).toEqual(message);
    expect(await read(`${ECALL_V3.toLowerCase().replace(/../g, "$& ")}\n`)).toEqual(message);
  });

  it("reads version 2", async () => {
    expect(await read(ECALL_V2)).toMatchObject({
      location: [expect.closeTo(52.22123, 5), expect.closeTo(5.2387, 5)],
      vehicle: { ...car, vin: "ECALLEXAMPLE02013", fuels: ["petrol"] },
    });
  });

  it("reads a test call that knows nothing", async () => {
    expect(await read(ECALL_TEST)).toMatchObject({
      location: null,
      observedMs: null,
      vehicle: {
        isAutomatic: false,
        isTest: true,
        category: "N1",
        fuels: ["diesel"],
        headingDeg: null,
        occupants: null,
      },
    });
  });
});

it.each([
  ["", "it is empty"],
  ["Help", "no AML text"],
  ["<html></html>", "no AML text"],
  ['A"ML=7;lt=1', "AML of version 7"],
  [`01${ECALL_V3.slice(2)}`, "eCall MSD of version 1"],
  [ECALL_V3.slice(0, 40), "ends too early"],
  [CIRCLE.slice(0, -20), "ends too early"],
  [" ".repeat(MAX_CALLER_MESSAGE_BYTES + 1), "more than 0.25 MiB"],
  [presence("<a/>".repeat(50_001)), "more than 50,000 elements"],
])("names the cause for bad input %#", (body, cause) => expect(read(body)).rejects.toThrow(cause));

it("never gives an impossible place for a damaged message", () =>
  survivesDamage([AML_1, AML_2, ELS, CIRCLE, ECALL_V2, Buffer.from(ECALL_V3, "hex")], readCallerMessage, (message) => {
    expect(message.location).not.toEqual([0, 0]);
    expect(message.location ? location.safeParse(pointAt(message.location)).error : message.radiusM).toBeFalsy();
    expect(JSON.stringify(message)).not.toContain("\\u0000");
  }));
