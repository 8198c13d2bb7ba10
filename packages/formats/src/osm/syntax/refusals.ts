import { FormatError } from "../../format-error.ts";
import { cleanText } from "../../input/clean-text.ts";

export const notAMap = (what: string) => new FormatError(`it is ${what}; use .osm.pbf, OSM XML or Overpass JSON`);

export const serverGaveUp = (message: string) =>
  new FormatError(
    `the server that made it stopped early ("${cleanText(message) ?? "no reason given"}"); ask it for a smaller area or allow it more time`,
  );

/** Overpass answers a time-out with status 200, whatever it had found by then, and a remark. */
export function checkRemark(remark: string): void {
  if (/error/i.test(remark)) throw serverGaveUp(remark);
}
