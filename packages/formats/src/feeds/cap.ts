import type { LonLat, WarningLevel } from "@gripboard/contract";
import { parseLatLonList } from "../coordinates/lat-lon.ts";
import { closed, curveAround } from "../geometry/curves.ts";
import { isRing } from "../geometry/ring.ts";
import { cleanText } from "../input/clean-text.ts";
import { parseDecimal } from "../input/values.ts";
import { childrenNamed, childText, findAll, type XmlTree } from "../input/xml-tree.ts";
import { parseIsoTime } from "../time/iso-time.ts";

/* The Common Alerting Protocol, versions 1.1 and 1.2. */

export type CapArea = { name: string | null; codes: string[]; rings: LonLat[][] };

/** A message has one of these for each language, and for each part of its area that gets other words or times. */
export type CapInfo = {
  language: string;
  headline: string;
  description: string | null;
  instruction: string | null;
  senderName: string | null;
  level: WarningLevel;
  effectiveMs: number | null;
  onsetMs: number | null;
  expiresMs: number | null;
  areas: CapArea[];
};

export type CapMessage = {
  identifier: string;
  sender: string;
  sentMs: number | null;
  /** In lower case, such as `actual` or `test`. */
  status: string;
  /** The identifiers of the messages that this one updates or cancels. */
  replaces: string[];
  /** Empty for a message that only ends others. */
  infos: CapInfo[];
};

const MAX_TEXT_LENGTH = 2000;
const MAX_CIRCLE_KM = 5000;

const LEVELS = new Map<string, WarningLevel>([
  ["extreme", "red"],
  ["severe", "orange"],
  ["moderate", "yellow"],
  ["red", "red"],
  ["orange", "orange"],
  ["yellow", "yellow"],
]);

/** MeteoAlarm states the colour that the public is told, and its severity can disagree with that. */
function levelOf(info: XmlTree): WarningLevel {
  const awareness = childrenNamed(info, "parameter").find((each) => childText(each, "valuename") === "awareness_level");
  const word = childText(awareness, "value").split(";")[1] ?? childText(info, "severity");
  return LEVELS.get(word.trim().toLowerCase()) ?? "low";
}

function circleIn({ text }: XmlTree): LonLat[] {
  const numbers = text.split(/[\s,]+/);
  const [centre] = parseLatLonList(numbers.slice(0, 2).join());
  const km = parseDecimal(numbers[2]);
  // A radius of 0 marks a spot, which must still show on a map.
  return centre && km >= 0 && km <= MAX_CIRCLE_KM ? curveAround(centre, () => Math.max(50, km * 1000)) : [];
}

const areaOf = (area: XmlTree): CapArea => ({
  name: cleanText(childText(area, "areadesc")),
  codes: childrenNamed(area, "geocode")
    .flatMap((geocode) => findAll(geocode, "value"))
    .flatMap(({ text }) => cleanText(text.toUpperCase(), MAX_TEXT_LENGTH)?.split(" ") ?? []),
  rings: [
    ...childrenNamed(area, "polygon").map(({ text }) => parseLatLonList(text)),
    ...childrenNamed(area, "circle").map(circleIn),
  ]
    .map(closed)
    .filter(isRing),
});

function infoOf(info: XmlTree, areas: XmlTree[]): CapInfo {
  const textIn = (name: string, maxLength?: number) =>
    cleanText(childText(info, name).replace(/<br ?\/?>/gi, " "), maxLength);
  return {
    language: /^[a-z]{2,3}\b/.exec(childText(info, "language").toLowerCase())?.[0] ?? "en",
    headline: textIn("headline") ?? textIn("title") ?? textIn("event") ?? "",
    description: textIn("description", MAX_TEXT_LENGTH) ?? textIn("summary", MAX_TEXT_LENGTH),
    instruction: textIn("instruction", MAX_TEXT_LENGTH),
    senderName: textIn("sendername"),
    level: levelOf(info),
    effectiveMs: parseIsoTime(childText(info, "effective")),
    onsetMs: parseIsoTime(childText(info, "onset")),
    expiresMs: parseIsoTime(childText(info, "expires")),
    areas: areas.map(areaOf),
  };
}

const isAllClear = (info: XmlTree) => childrenNamed(info, "responsetype").some(({ text }) => text === "AllClear");

function messageOf(alert: XmlTree, identifier: string, infos: CapInfo[]): CapMessage {
  const type = (childText(alert, "msgtype") || childText(alert, "message_type") || "alert").toLowerCase();
  const references = type === "update" || type === "cancel" ? childText(alert, "references").split(/\s+/) : [];
  return {
    identifier,
    sender: cleanText(childText(alert, "sender")) ?? "",
    sentMs: parseIsoTime(childText(alert, "sent") || childText(alert, "updated")),
    status: (cleanText(childText(alert, "status")) ?? "actual").toLowerCase(),
    // A reference is "sender,identifier,sent", though some publishers give only the identifier.
    replaces: references.flatMap((reference) => cleanText(reference.split(",")[1] ?? reference) ?? []),
    infos: type === "alert" || type === "update" ? infos : [],
  };
}

export function capMessageIn(alert: XmlTree): CapMessage | undefined {
  const identifier = cleanText(childText(alert, "identifier"));
  const infos = childrenNamed(alert, "info")
    .filter((info) => !isAllClear(info))
    .map((info) => infoOf(info, childrenNamed(info, "area")));
  return identifier ? messageOf(alert, identifier, infos) : undefined;
}

/** Many feeds repeat a message's main fields in its entry, which will do while the message itself can't be had. */
export function capSummaryIn(entry: XmlTree): CapMessage | undefined {
  const identifier = cleanText(childText(entry, "identifier") || childText(entry, "id"));
  const isSummary = identifier && childText(entry, "severity");
  return isSummary ? messageOf(entry, identifier, [infoOf(entry, [entry])]) : undefined;
}
