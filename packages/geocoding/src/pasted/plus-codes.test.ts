import { expect, it } from "vitest";
import { findPlusCode, locationOfPlusCode } from "./plus-codes.ts";

it("puts a code in the middle of its area, and completes a short one from a place nearby", () => {
  const [lon, lat] = locationOfPlusCode(findPlusCode("at 8fvc2222+22.").code, [0, 0]);
  expect(lon).toBeCloseTo(8.0000625, 7);
  expect(lat).toBeCloseTo(47.0000625, 7);
  expect(locationOfPlusCode(findPlusCode("2222+22 Aarau").code, [7.9, 46.9])).toEqual([lon, lat]);
});

it.each(["8FWC2345+G6+", "8FWC2345+G", "8FWC2_45+G6", "8FWC2300+G6", "8FWC234+G6", "WFWC2345+G6", "45+G6"])(
  "does not take %s for a code",
  (text) => expect(findPlusCode(text)).toBeUndefined(),
);
