import type { LonLat } from "@gripboard/contract";
import { parseDegrees } from "./degrees.ts";
import { locationOf } from "./location.ts";
import { parseRd } from "./rd.ts";

const MAX_LENGTH = 100;

/**
 * Reads typed coordinates: degrees with the latitude first unless letters say otherwise, with or without minutes and
 * seconds, or Dutch RD in metres. Gives null for anything else, and for what could as well be part of an address.
 */
export function parseCoordinates(text: string): LonLat | null {
  if (text.length > MAX_LENGTH) return null;
  const plain = plainSigns(text);
  const location = parseRd(plain) ?? parseDegrees(plain);
  return location && locationOf(...location);
}

/** Word processors, phones and web pages each have their own quotes, dashes and degree signs. */
function plainSigns(text: string): string {
  return text
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^ ?(geo:|[([@])|[)\]] ?$/gi, "")
    .trim();
}
