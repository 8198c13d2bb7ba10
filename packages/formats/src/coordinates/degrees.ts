import type { LonLat } from "@gripboard/contract";

type Axis = "lat" | "lon";
type Angle = { degrees: number; axis: Axis | null; isClearlyAngle: boolean };

/** The letters that name an axis or a hemisphere. Dutch uses NB, ZB, OL and WL for north, south, east and west. */
const LABELS = new Map<string, { axis: Axis; sign: number | null }>([
  ["n", { axis: "lat", sign: 1 }],
  ["nb", { axis: "lat", sign: 1 }],
  ["s", { axis: "lat", sign: -1 }],
  ["z", { axis: "lat", sign: -1 }],
  ["zb", { axis: "lat", sign: -1 }],
  ["e", { axis: "lon", sign: 1 }],
  ["o", { axis: "lon", sign: 1 }],
  ["ol", { axis: "lon", sign: 1 }],
  ["w", { axis: "lon", sign: -1 }],
  ["wl", { axis: "lon", sign: -1 }],
  ["lat", { axis: "lat", sign: null }],
  ["latitude", { axis: "lat", sign: null }],
  ["lon", { axis: "lon", sign: null }],
  ["lng", { axis: "lon", sign: null }],
  ["long", { axis: "lon", sign: null }],
  ["longitude", { axis: "lon", sign: null }],
]);

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const ANGLE = new RegExp(
  `^(?:(?<before>[a-z]+) ?[:=]? ?)?(?<sign>[+-])?(?<degrees>${NUMBER})` +
    `(?:(?: ?[°:] ?| )(?<minutes>${NUMBER})(?:(?: ?[':] ?| )(?<seconds>${NUMBER})(?: ?")?|(?: ?')?)|(?: ?°)?)` +
    " ?(?<after>[a-z]+)?$",
);

/**
 * Parses two angles. A comma or a space can occur inside an angle as well as between the two, so every place to split
 * the text is tried. Returns null if the text can be read as two different locations.
 */
export function parseDegrees(input: string): LonLat | null {
  const text = input.toLowerCase().replace(/\b([nzow])\.([bl])\b\.?/g, "$1$2");
  const candidates = new Map<string, LonLat>();
  for (let splitAt = 1; splitAt < text.length; splitAt++) {
    const left = text.slice(0, splitAt);
    const right = text.slice(splitAt);
    // The two angles may also follow each other without a separator, as in 52.01N4.37E and N52.01E4.37.
    const isLetterOrSymbolBoundary = /[a-z'"]\d|[\d°'"][a-z]/.test(text.slice(splitAt - 1, splitAt + 1));
    if (!isLetterOrSymbolBoundary && !/^[ ,;/]/.test(right)) continue;
    const location = parsePair(left.trimEnd(), right.replace(/^ ?[,;/]? ?/, ""));
    if (location) candidates.set(String(location), location);
  }
  const [only] = candidates.values();
  return only && candidates.size === 1 ? only : null;
}

function parsePair(left: string, right: string): LonLat | null {
  const first = parseAngle(left);
  const second = parseAngle(right);
  if (!first || !second) return null;
  // Both halves need a letter, a symbol or decimals, because "12 14" and "12 e 14" are house numbers.
  const isDecimalPair = [left, right].every((half) => /^-?[\d.]+$/.test(half)) && (left + right).includes(".");
  if (!isDecimalPair && !(first.isClearlyAngle && second.isClearlyAngle)) return null;
  if ((first.axis === null) !== (second.axis === null)) return null;
  if (first.axis !== null && first.axis === second.axis) return null;
  const [lon, lat] = first.axis === "lon" ? [first, second] : [second, first];
  return Math.abs(lon.degrees) <= 180 && Math.abs(lat.degrees) <= 90 ? [lon.degrees, lat.degrees] : null;
}

function parseAngle(text: string): Angle | null {
  const { before, sign, degrees, minutes, seconds, after } = ANGLE.exec(text)?.groups ?? {};
  if (degrees === undefined || (before && after)) return null;
  const word = before ?? after;
  const label = word === undefined ? null : LABELS.get(word);
  if (label === undefined || (label?.sign && sign)) return null;

  const parts = [degrees, minutes, seconds].flatMap((part) => part?.replace(",", ".") ?? []);
  if (parts.slice(0, -1).some((part) => part.includes("."))) return null;
  if (parts.slice(1).some((part) => Number(part) >= 60)) return null;

  const magnitude = parts.reduce((sum, part, index) => sum + Number(part) / 60 ** index, 0);
  const isClearlyAngle = label !== null || /[°'".,]/.test(text) || parts.length === 3;
  return { degrees: magnitude * (label?.sign ?? (sign === "-" ? -1 : 1)), axis: label?.axis ?? null, isClearlyAngle };
}
