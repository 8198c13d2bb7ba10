import type { Id, LonLat, Outline, Warning } from "@gripboard/contract";
import { instantAt, warningLevel } from "@gripboard/contract";
import { type CapInfo, type CapMessage, thinned } from "@gripboard/formats";

export type StoredMessage = { feedId: Id | null; areaCodes: string[] | null; isListed: boolean; message: CapMessage };

export type WantedWarning = Omit<Warning, "id" | "startedAt" | "removedAt">;

/** Every desk loads a warning's area, and a surge can take it over, which allows no more than this. */
const MAX_POINTS = 2000;
const MAX_RINGS = 200;
const MAX_AREA_NAME_LENGTH = 500;

function outlineOf(all: LonLat[][]): Outline | null {
  const rings = [...new Map(all.map((ring) => [String(ring), ring])).values()].slice(0, MAX_RINGS);
  const isSmall = rings.flat().length <= MAX_POINTS;
  const polygons = rings.map((ring) => [isSmall ? ring : thinned(ring, Math.floor(MAX_POINTS / rings.length))]);
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return polygons[0] ? { type: "Polygon", coordinates: polygons[0] } : null;
}

/** With codes, only the areas that have one of them count, and those that have no codes at all. */
function forAreas(infos: CapInfo[], wanted: string[] | null): CapInfo[] {
  if (!wanted?.length) return infos;
  return infos.flatMap((info) => {
    const areas = info.areas.filter(({ codes }) => codes.length === 0 || codes.some((code) => wanted.includes(code)));
    return areas.length > 0 ? { ...info, areas } : [];
  });
}

const wordsOf = ({ headline, description, instruction }: CapInfo) => ({ headline, description, instruction });

function warningOf({ identifier, sender }: CapMessage, infos: CapInfo[]): WantedWarning | undefined {
  const rank = ({ level }: CapInfo) => warningLevel.options.indexOf(level);
  const worstFirst = infos.toSorted((a, b) => rank(a) - rank(b));
  const main = worstFirst.find(({ language }) => language === "en") ?? worstFirst[0];
  if (!main) return undefined;
  const others = worstFirst.filter(({ language }) => language !== main.language).reverse();
  const names = infos.flatMap(({ language, areas }) =>
    language === main.language ? areas.map(({ name }) => name) : [],
  );
  const endsMs = Math.max(...infos.map(({ expiresMs }) => expiresMs ?? Number.POSITIVE_INFINITY));
  return {
    identifier,
    sender,
    senderName: main.senderName,
    level: (worstFirst[0] ?? main).level,
    ...wordsOf(main),
    translations: Object.fromEntries(others.map((info) => [info.language, wordsOf(info)])),
    areaName: [...[...new Set(names)].filter(Boolean).join(", ")].slice(0, MAX_AREA_NAME_LENGTH).join("") || null,
    geometry: outlineOf(infos.flatMap(({ areas }) => areas.flatMap(({ rings }) => rings))),
    onsetAt: main.onsetMs ? instantAt(main.onsetMs) : null,
    endsAt: Number.isFinite(endsMs) ? instantAt(endsMs) : null,
  };
}

export const warningKey = ({ sender, identifier }: Pick<Warning, "sender" | "identifier">) => `${sender} ${identifier}`;

/** The warnings that these messages put in force at an instant, and when that next changes by itself. */
export function warningsInForce(stored: StoredMessage[], nowMs: number, exercise: boolean) {
  const real = stored.filter(({ message: { status } }) => status === "actual" || (exercise && status === "exercise"));
  // An identifier is only unique for its sender, whom a summary doesn't name.
  const namesOf = ({ feedId, message }: StoredMessage, identifier: string) => [
    warningKey({ ...message, identifier }),
    ...(feedId ? [`feed ${feedId} ${identifier}`] : []),
  ];
  const replaced = new Set(real.flatMap((each) => each.message.replaces.flatMap((other) => namesOf(each, other))));
  const wanted = new Map<string, WantedWarning>();
  let untilMs = Number.POSITIVE_INFINITY;
  for (const each of real) {
    const { message, areaCodes, isListed } = each;
    if (!isListed || namesOf(each, message.identifier).some((name) => replaced.has(name))) continue;
    const infos = forAreas(message.infos, areaCodes);
    for (const atMs of infos.flatMap(({ effectiveMs, expiresMs }) => [effectiveMs, expiresMs]))
      if (atMs && atMs > nowMs) untilMs = Math.min(untilMs, atMs);
    const holds = ({ effectiveMs, expiresMs }: CapInfo) =>
      (effectiveMs ?? 0) <= nowMs && (!expiresMs || nowMs < expiresMs);
    const warning = warningOf(message, infos.filter(holds));
    if (warning) wanted.set(warningKey(warning), warning);
  }
  return { wanted, untilMs };
}
