import type { Box, LonLat } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";

/* What phones, vehicles and a weather office would send, in their own formats. */

export function amlText([lon, lat]: LonLat, radiusM: number, atMs: number): Blob {
  const time = instantAt(atMs).replace(/\D/g, "").slice(0, 14);
  return new Blob([`A"ML=1;lt=${lat.toFixed(5)};lg=${lon.toFixed(5)};rd=${radiusM};top=${time};lc=68;pm=G`]);
}

/** The eCall of an electric car with two people in it, heading east. Its VIN is all zeros. */
export function ecallData([lon, lat]: LonLat, atMs: number): Blob {
  const angle = (degrees: number) => Math.round(degrees * 3_600_000) + 2 ** 31;
  const fields: [bits: number, value: number][] = [
    [4, 0b0001], // Only the occupants are added
    [8, 1], // The first message
    [3, 0b101], // Automatic, no test, and a trusted position
    [6 + 17 * 6, 0], // A car, and its VIN
    [9, 0b000001001], // Electric
    [32, Math.floor(atMs / 1000)],
    [32, angle(lat)],
    [32, angle(lon)],
    [8, 90 / 2],
    ...Array.from({ length: 4 }, (): [number, number] => [10, 512]), // It hasn't moved
    [8, 2],
  ];
  const bits = fields.map(([count, value]) => value.toString(2).padStart(count, "0")).join("");
  const bytes = (bits.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  return new Blob([Uint8Array.of(3, bytes.length, ...bytes)]);
}

/** A warning holds its own Dutch words, so those are not exercise texts. */
export function stormWarning([west, south, east, north]: Box, fromMs: number, toMs: number): Blob {
  const corners = `${south},${west} ${south},${east} ${north},${east} ${north},${west} ${south},${west}`;
  const info = (language: string, headline: string, instruction: string) => `<info>
    <language>${language}</language><category>Met</category><event>Wind</event><urgency>Immediate</urgency>
    <severity>Severe</severity><certainty>Observed</certainty><onset>${instantAt(fromMs)}</onset>
    <expires>${instantAt(toMs)}</expires><senderName>${exerciseText("source.weatherDesk")}</senderName>
    <headline>${headline}</headline><instruction>${instruction}</instruction>
    <area><areaDesc>${exerciseText("storm.area")}</areaDesc><polygon>${corners}</polygon></area></info>`;
  return new Blob([
    `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>exercise-storm-${fromMs}</identifier>
    <sender>exercise</sender><sent>${instantAt(fromMs)}</sent><status>Exercise</status><msgType>Alert</msgType>
    <scope>Public</scope>
    ${info("en", "Severe gusts in squalls", "This is an exercise. Stay away from trees.")}
    ${info("nl", "Zware windstoten bij buien", "Dit is een oefening. Blijf uit de buurt van bomen.")}</alert>`,
  ]);
}
