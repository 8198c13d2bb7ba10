import { locationOfLatLon } from "../coordinates/lat-lon.ts";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { parseDecimal } from "../input/values.ts";
import { parseIsoTime, plausibleMs } from "../time/iso-time.ts";
import { type CallerMessage, distanceIn, imeiIn, messageFrom } from "./caller-message.ts";

/* Advanced Mobile Location, which a phone sends by itself during an emergency call. */

/** A gateway may have turned the straight quote into a curly one. */
export const AML_HEADER = /^\s*A["“”]ML=(\d*)/;

/** The keys `lt` and `lg` are the position in version 1, and a time and a language in version 2. */
export function readAmlText(text: string): CallerMessage {
  const pairs = text.split(";").map((pair) => pair.split("=", 2).map((part) => part.trim()));
  const { lt, lg, rd, top = "", pm, lo = "", et, ei }: Record<string, string | undefined> = Object.fromEntries(pairs);
  const version = AML_HEADER.exec(text)?.[1] ?? "";
  if (version === "1") {
    return messageFrom("aml", {
      location: pm === "N" ? null : locationOfLatLon(lt, lg),
      radiusM: distanceIn(rd),
      observedMs: parseIsoTime(top.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6")),
      imei: imeiIn(ei),
    });
  }
  if (version !== "2") throw new FormatError("file-unknown-version", { format: "AML", version: version.slice(0, 9) });
  const [lat, lon, radius] = lo.split(",");
  return messageFrom("aml", {
    location: locationOfLatLon(lat, lon),
    radiusM: distanceIn(radius),
    observedMs: plausibleMs((parseDecimal(et) + (parseDecimal(lt) || 0)) * 1000),
    imei: imeiIn(ei),
  });
}

/** A data SMS holds its text in groups of seven bits, the lowest bit first. */
export function unpackDataSms(bytes: Uint8Array): string {
  const codes = Array.from({ length: Math.floor((bytes.length * 8) / 7) }, (_, index) => {
    const first = (index * 7) >> 3;
    const pair = (bytes[first] ?? 0) | ((bytes[first + 1] ?? 0) << 8);
    return (pair >> ((index * 7) & 7)) & 0x7f;
  });
  return Buffer.from(codes.filter(Boolean)).toString("ascii");
}

export const ELS_FIELD = /(^|&)(v|source|time|emergency_number|(location|device|cell)_\w+)=/;

/** Android's Emergency Location Service posts a form, in which any field can be missing or malformed. */
export function readElsForm(text: string): CallerMessage {
  const form = new URLSearchParams(text);
  const msIn = (field: string) => plausibleMs(parseDecimal(form.get(field)));
  return messageFrom("els", {
    location: locationOfLatLon(form.get("location_latitude"), form.get("location_longitude")),
    radiusM: distanceIn(form.get("location_accuracy")),
    observedMs: msIn("location_time") ?? msIn("time"),
    floor: cleanText(form.get("location_floor") ?? "", 20),
    // A plus sign that wasn't encoded arrives as a space.
    number: cleanText(form.get("device_number")?.replace(/^ (?=\d)/, "+"), 50),
    imei: imeiIn(form.get("device_imei")),
  });
}
