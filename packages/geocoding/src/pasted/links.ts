const DEGREES = String.raw`([+-]?\d{1,3}(?:\.\d+)?)`;

/** Each gives the latitude and then the longitude. A marker comes before the middle of the view. */
const PATTERNS = [
  `!3d${DEGREES}!4d${DEGREES}`,
  `mlat=${DEGREES}&mlon=${DEGREES}`,
  String.raw`[?&](?:q|query|destination|daddr|coordinate|marker|to|sp)=(?:loc:|ll\.|point\.)? ?${DEGREES}[,_] ?${DEGREES}`,
  `geo: ?${DEGREES}, ?${DEGREES}`,
  String.raw`/dir/[^@?]*/${DEGREES},[ +]?${DEGREES}/?(?:[@?\s]|data=|$)`,
  `/(?:place|search|dir/|l)/${DEGREES},[ +]?${DEGREES}`,
  `lat(?:itude)?=${DEGREES}&(?:lon|lng|longitude)=${DEGREES}`,
  `[@=]${DEGREES}[,~][ +]?${DEGREES}`,
  String.raw`#(?:map=)?[\d.]+/${DEGREES}/${DEGREES}`,
].map((pattern) => new RegExp(pattern, "i"));

const decoded = (link: string) =>
  link
    .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replaceAll(",+", ",");

export const hasLink = (text: string): boolean => /\b(https?:\/\/|geo:)/i.test(text);

/** The latitude and longitude in a link to a map, or a `geo:` address. The link is only read, and never opened. */
export function degreesInLink(text: string): string | undefined {
  // The middle of the view of a route is nowhere that anyone means.
  const link = decoded(text).replace(/(\/dir\/[^@]*)@[^/]*/, "$1");
  const [, lat, lon] = PATTERNS.map((pattern) => pattern.exec(link)).find(Boolean) ?? [];
  return lat && lon ? `${Number(lat).toFixed(7)}, ${Number(lon).toFixed(7)}` : undefined;
}
