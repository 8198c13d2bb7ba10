import fc from "fast-check";
import { expect, it } from "vitest";
import { parseCoordinates } from "./parse-coordinates.ts";

// 52° 0′ 36″ is 52 + 36/3600, and 4° 22′ 30″ is 4 + 22.5/60.
it.each([
  "52.01, 4.375",
  "52.01,4.375",
  " 52.01\t4.375 ",
  "52,01 4,375",
  "52,01, 4,375",
  "52,01,4,375",
  "52,01; 4,375",
  "(52.01, 4.375)",
  "geo:52.01,4.375",
  "52.01°N 4.375°E",
  "52.01N4.375E",
  "N52.01E4.375",
  "N52.01 E4.375",
  "4.375 E, 52.01 N",
  "52,01 NB 4,375 OL",
  "52,01° N.B., 4,375° O.L.",
  "lon=4.375 lat=52.01",
  `52°00'36"N 4°22'30"E`,
  `52°00'36"4°22'30"`,
  "52° 0′ 36″ NB, 4° 22′ 30″ OL",
  "52º0’36’’ 4º22’30’’",
  "52 0 36 N 4 22 30 E",
  "52:00:36 4:22:30",
  "N 52° 00.600 E 004° 22.500",
  "52°0,6' 4°22,5'",
  "52 00.6, 4 22.5",
])("reads %j", (text) => {
  expect(parseCoordinates(text)).toEqual([4.375, 52.01]);
});

it.each(["-33.5, -70.25", "−33.5 −70.25", "33°30'S 70°15'W", "33,5 ZB 70,25 WL", "-33°30' -70°15'"])(
  "reads %j as south and west",
  (text) => {
    expect(parseCoordinates(text)).toEqual([-70.25, -33.5]);
  },
);

it("takes whole degrees beside a decimal number", () => {
  expect(parseCoordinates("52, 4.375")).toEqual([4.375, 52]);
});

it("keeps the sign of less than one degree", () => {
  expect(parseCoordinates("51°30' -0°30'")).toEqual([-0.5, 51.5]);
});

it.each([
  ["155000 463000", 52.1551744, 5.38720621],
  ["120700.723, 487525.501", 52.37453253, 4.88352559],
  ["233883,131 582065,167", 53.21938317, 6.56820053],
  ["155000,463000", 52.1551744, 5.38720621],
  ["RD x=155.000 y=463.000", 52.1551744, 5.38720621],
  ["155 000 463 000", 52.1551744, 5.38720621],
  ["463000 / 155000", 52.1551744, 5.38720621],
])("puts RD %j within half a metre of its control point", (text, lat, lon) => {
  const [foundLon = 0, foundLat = 0] = parseCoordinates(text) ?? [];
  const offM = 111_300 * Math.hypot(foundLat - lat, (foundLon - lon) * Math.cos((lat * Math.PI) / 180));
  expect(offM).toBeLessThan(0.5);
});

it.each([
  "",
  "2628 9",
  "12 14",
  "12, 14",
  "12,14",
  "12-14",
  "12 14 16 18",
  "2628BX 9",
  "2628 NB 9",
  "12 e 14",
  "N57 12",
  "Jaffalaan 9",
  "52.01",
  "52°0'36\"N",
  "52° 0.6'",
  "91.5, 4.3",
  "52.5, 181.5",
  "52.1N 4.3N",
  "-52.1N 4.3E",
  "52°61' 4°22'",
  "52.5°10' 4°22'",
  "155000 963000",
  "06 12345678",
])("gives null for %j", (text) => {
  expect(parseCoordinates(text)).toBeNull();
});

it("reads back any position written with decimals", () => {
  const degrees = (limit: number) => fc.integer({ min: -limit * 1e5, max: limit * 1e5 }).map((units) => units / 1e5);
  fc.assert(
    fc.property(degrees(180), degrees(90), fc.constantFrom(".", ","), (lon, lat, mark) => {
      expect(parseCoordinates(`${lat.toFixed(5)}, ${lon.toFixed(5)}`.replaceAll(".", mark))).toEqual([lon, lat]);
    }),
  );
});
