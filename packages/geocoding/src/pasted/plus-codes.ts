import type { LonLat } from "@gripboard/contract";
import { OpenLocationCode } from "open-location-code";

const codes = new OpenLocationCode();

/** A code with fewer than four letters before its plus, or none after it, is too vague to send a team to. */
const PLUS_CODE = /(?<![\p{L}\p{N}])(?:[2-9CFGHJMPQRVWX]{2}){2,4}\+[2-9CFGHJMPQRVWX]{2,7}(?![\p{L}\p{N}+])/iu;

/** A short code repeats about every 100 km, so it needs a place nearby. `rest` may name that. */
export type PlusCode = { code: string; isShort: boolean; rest: string };

export function findPlusCode(text: string): PlusCode | undefined {
  const readable = text.replace(/%2B/gi, "+");
  const [written] = PLUS_CODE.exec(readable) ?? [];
  const code = written?.toUpperCase() ?? "";
  if (!written || !(codes.isFull(code) || codes.isShort(code))) return undefined;
  return { code, isShort: codes.isShort(code), rest: readable.replace(written, " ") };
}

export function locationOfPlusCode(code: string, [lon, lat]: LonLat): LonLat {
  const { longitudeCenter, latitudeCenter } = codes.decode(
    codes.isShort(code) ? codes.recoverNearest(code, lat, lon) : code,
  );
  return [longitudeCenter, latitudeCenter];
}
