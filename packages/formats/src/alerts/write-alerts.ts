import type { Alert } from "@gripboard/contract";
import { polygonsOf } from "@gripboard/contract";
import { escapeXml } from "../xml-text.ts";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const leaf = (name: string, text: string) => `<${name}>${escapeXml(text)}</${name}>`;

const branch = (name: string, children: string[], attributes = "") => [
  `<${name}${attributes}>`,
  ...children.map((line) => `  ${line}`),
  `</${name}>`,
];

/** CAP allows no `Z` and no fraction, and writes UTC as `-00:00`. */
const capTime = (instant: string) => `${instant.slice(0, 19)}-00:00`;

/** Latitude first. CAP knows no holes, so whoever is in one is warned too. */
const capPolygonsOf = ({ geometry }: Alert) =>
  polygonsOf(geometry).map(([outer = []]) =>
    outer.map(([lon, lat]) => `${lat.toFixed(7)},${lon.toFixed(7)}`).join(" "),
  );

/** The fixed words of a message in one language. `language` is the tag that CAP gets, such as `en-GB`. */
export type AlertWords = {
  language: string;
  events: Record<Alert["category"], string>;
  cancelled: string;
  exercise: string;
};

export type AlertOptions = { exercise: boolean; wordsIn(language: string): AlertWords };

function headlineOf({ type }: Alert, headline: string, words: AlertWords, exercise: boolean): string {
  return [exercise && words.exercise, type === "Cancel" && words.cancelled, headline].filter(Boolean).join(": ");
}

/** `earlier` are the messages of the same warning that this one replaces. */
export function writeCap(alert: Alert, earlier: Alert[], { exercise, wordsIn }: AlertOptions): string {
  const isOver = alert.type === "Cancel";
  const info = (words: AlertWords, { headline, instruction }: Pick<Alert, "headline" | "instruction">) =>
    branch("info", [
      leaf("language", words.language),
      leaf("category", alert.category),
      leaf("event", alert.event ?? words.events[alert.category]),
      leaf("responseType", isOver ? "AllClear" : alert.response),
      leaf("urgency", isOver ? "Past" : "Immediate"),
      leaf("severity", isOver ? "Minor" : alert.severity),
      leaf("certainty", "Likely"),
      leaf("expires", capTime(alert.expiresAt)),
      ...(alert.senderName ? [leaf("senderName", alert.senderName)] : []),
      leaf("headline", headlineOf(alert, headline, words, exercise)),
      ...(isOver ? [] : [leaf("instruction", instruction)]),
      ...branch("area", [
        leaf("areaDesc", alert.areaName),
        ...capPolygonsOf(alert).map((polygon) => leaf("polygon", polygon)),
      ]),
    ]);
  const references = earlier.map(({ sender, identifier, observedAt }) =>
    [sender, identifier, capTime(observedAt)].join(),
  );
  const children = [
    leaf("identifier", alert.identifier),
    leaf("sender", alert.sender),
    leaf("sent", capTime(alert.observedAt)),
    leaf("status", exercise ? "Exercise" : "Actual"),
    leaf("msgType", alert.type),
    leaf("scope", "Public"),
    ...(references.length > 0 ? [leaf("references", references.join(" "))] : []),
    ...info(wordsIn("en"), alert),
    ...Object.entries(alert.translations).flatMap(([language, text]) => info(wordsIn(language), text)),
  ];
  return [DECLARATION, ...branch("alert", children, ' xmlns="urn:oasis:names:tc:emergency:cap:1.2"'), ""].join("\n");
}

/** Takes the newest first. */
export function writeAlertFeed(alerts: Alert[], site: string, { exercise, wordsIn }: AlertOptions): string {
  const link = (rel: string, type: string, path: string) =>
    `<link rel="${rel}" type="${type}" href="${escapeXml(new URL(path, site).href)}"/>`;
  const entries = alerts.flatMap((alert) =>
    branch("entry", [
      leaf("id", `urn:uuid:${alert.identifier}`),
      leaf("title", headlineOf(alert, alert.headline, wordsIn("en"), exercise)),
      leaf("updated", alert.observedAt),
      ...(alert.type === "Cancel" ? [] : [leaf("summary", alert.instruction)]),
      link("alternate", "application/cap+xml", `/api/alerts/${alert.id}.xml`),
    ]),
  );
  const head = [
    leaf("id", new URL("/api/alerts.atom", site).href),
    leaf("title", exercise ? "EXERCISE: public alerts" : "Public alerts"),
    leaf("updated", alerts[0]?.observedAt ?? new Date(0).toISOString()),
    ...branch("author", [leaf("name", new URL(site).hostname)]),
    link("self", "application/atom+xml", "/api/alerts.atom"),
  ];
  return [DECLARATION, ...branch("feed", [...head, ...entries], ' xmlns="http://www.w3.org/2005/Atom"'), ""].join("\n");
}
