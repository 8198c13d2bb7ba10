import type { LonLat } from "@gripboard/contract";
import mgrs from "mgrs";
import proj4 from "proj4";

const MGRS = /^(?:mgrs:? ?)?(\d{1,2} ?[c-hj-np-x] ?[a-hj-np-z]{2}) ?(\d{2,5} \d{2,5}|(?:\d\d){2,5})$/i;

const METRES = String.raw`(\d{5,8})(?:\.\d+)? ?m? ?`;
const UTM = new RegExp(
  `^(?:utm:? ?)?(?:zone )?(\\d{1,2}) ?([c-hj-np-x])[ ,]+(?:e ?)?${METRES}e?[ ,;]+(?:n ?)?${METRES}n?$`,
  "i",
);

const isZone = (zone: number) => zone >= 1 && zone <= 60;

function readMgrs(text: string): LonLat[] {
  const [, square, digits = ""] = MGRS.exec(text) ?? [];
  const [east = "", north = east] = digits.split(" ");
  if (!square || !isZone(Number.parseInt(square, 10)) || east.length !== north.length) return [];
  try {
    return [mgrs.toPoint((square + digits).replaceAll(" ", ""))];
  } catch {
    // The library throws on a square that its zone doesn't have.
    return [];
  }
}

/** An S is the band from 32° to 40° north to some, and the southern hemisphere to others. */
function readUtm(text: string): LonLat[] {
  const [, zone, letter = "", east, north] = UTM.exec(text) ?? [];
  if (!isZone(Number(zone)) || Number(east) > 1e6 || Number(north) > 1e7) return [];
  const inHemisphere = (flag: string): LonLat => {
    const { x, y } = proj4(`+proj=utm +zone=${zone} ${flag} +datum=WGS84`).inverse({
      x: Number(east),
      y: Number(north),
    });
    return [x, y];
  };
  const band = letter.toUpperCase();
  if (band !== "S") return [inHemisphere(band < "N" ? "+south" : "")];
  return [...[inHemisphere("")].filter(([, lat]) => lat >= 32 && lat <= 40), inHemisphere("+south")];
}

/** The places that an MGRS or UTM reference can mean. */
export function readGridReference(text: string): LonLat[] {
  const spaced = text.trim().replace(/\s+/g, " ");
  return [...readMgrs(spaced), ...readUtm(spaced)].filter(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
}
