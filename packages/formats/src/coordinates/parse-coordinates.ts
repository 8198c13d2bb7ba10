import type { LonLat } from "@gripboard/contract";
import { parseDegrees } from "./degrees.ts";
import { locationOf } from "./location.ts";
import { parseRd } from "./rd.ts";

const MAX_LENGTH = 100;

/**
 * Parses coordinates that a person typed: Dutch RD in metres, or degrees with or without minutes and seconds. The
 * latitude comes first unless letters say otherwise. Returns null for other text, and for text that could also be part
 * of an address.
 */
export function parseCoordinates(text: string): LonLat | null {
  if (text.length > MAX_LENGTH) return null;
  const normalised = normalisePunctuation(text);
  const location = parseRd(normalised) ?? parseDegrees(normalised);
  return location && locationOf(...location);
}

/** Word processors, phones and web pages each have their own quotes, dashes and degree signs. */
function normalisePunctuation(text: string): string {
  return text
    .replace(/[º˚]/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/^ ?(geo:|[([@])|[)\]] ?$/gi, "")
    .trim();
}
