import type { LonLat } from "@gripboard/contract";
import { cosineBetween, distanceM, pointTowards } from "@gripboard/temporal";
import { parseLatLonList } from "../coordinates/lat-lon.ts";
import { locationOf } from "../coordinates/location.ts";
import { FormatError } from "../format-error.ts";
import { closed, curveAround, thinned } from "../geometry/curves.ts";
import { measureRing } from "../geometry/ring.ts";
import { cleanText } from "../input/clean-text.ts";
import { parseDecimal } from "../input/values.ts";
import { childText, findAll, findText, walkTrees, type XmlTree } from "../input/xml-tree.ts";
import { parseIsoTime } from "../time/iso-time.ts";
import { type CallerMessage, distanceIn, messageFrom } from "./caller-message.ts";

/* PIDF-LO, as RFC 5491 profiles it. */

type Place = Pick<CallerMessage, "location" | "radiusM" | "ring">;

/** In the order in which RFC 5491 prefers them. */
const HOLDERS = ["device", "tuple", "person"];
const SHAPES = ["point", "circle", "sphere", "ellipse", "ellipsoid", "arcband", "polygon", "prism"];

const MAX_CORNERS = 100;
const WITH_HEIGHT = /4979$/;
const RADIANS = /9101$/;

function angleDeg(shape: XmlTree, name: string): number {
  const [angle] = findAll(shape, name);
  return (parseDecimal(angle?.text) || 0) * (RADIANS.test(angle?.attributes.uom?.trim() ?? "") ? 180 / Math.PI : 1);
}

const reachOf = (location: LonLat, ring: LonLat[]) =>
  Math.round(Math.max(...ring.map((corner) => distanceM(location, corner))));

function polygonIn(shape: XmlTree): Place | undefined {
  const dimensions = WITH_HEIGHT.test(shape.attributes.srsName?.trim() ?? "") ? 3 : 2;
  const [outer] = findAll(shape, "linearring");
  const corners = findAll(outer, "pos", "poslist").flatMap(({ name, text }) =>
    parseLatLonList(text, name === "pos" ? 3 : dimensions),
  );
  const ring = thinned(closed(corners), MAX_CORNERS);
  const location = locationOf(...measureRing(ring).centroid);
  return location ? { location, radiusM: reachOf(location, ring), ring } : undefined;
}

/** The position of an arc band is that of the mast, so the caller is put in the middle of the band. */
function arcBandIn(shape: XmlTree, mast: LonLat): Place | undefined {
  const innerM = distanceIn(findText(shape, "innerradius")) ?? 0;
  const outerM = distanceIn(findText(shape, "outerradius"));
  const startDeg = angleDeg(shape, "startangle");
  const openingDeg = angleDeg(shape, "openingangle");
  if (!outerM) return undefined;
  if (openingDeg <= 0 || openingDeg >= 360) return { location: mast, radiusM: outerM, ring: null };
  const arcAt = (metres: number) => curveAround(mast, () => metres, startDeg, openingDeg);
  const ring = closed([...arcAt(outerM), ...(innerM ? arcAt(innerM).reverse() : [mast])]);
  const location = locationOf(...pointTowards(mast, startDeg + openingDeg / 2, (innerM + outerM) / 2)) ?? mast;
  return { location, radiusM: reachOf(location, ring), ring };
}

function placeIn(shape: XmlTree): Place | undefined {
  if (shape.name === "polygon" || shape.name === "prism") return polygonIn(shape);
  const [location] = parseLatLonList(findText(shape, "pos", "coordinates"), 3);
  if (!location) return undefined;
  if (shape.name === "arcband") return arcBandIn(shape, location);

  const majorM = distanceIn(findText(shape, "radius", "semimajoraxis"));
  const minorM = distanceIn(findText(shape, "semiminoraxis"));
  if (!majorM || !minorM) return { location, radiusM: majorM, ring: null };
  const majorDeg = angleDeg(shape, "orientation");
  const metresAt = (deg: number) =>
    1 / Math.hypot(cosineBetween(deg, majorDeg) / majorM, cosineBetween(deg, majorDeg + 90) / minorM);
  return { location, radiusM: Math.max(majorM, minorM), ring: closed(curveAround(location, metresAt, majorDeg)) };
}

/** Older senders put the street in A6. */
function civicIn(civic: XmlTree | undefined): Pick<CallerMessage, "address" | "floor" | "remark"> {
  const joined = (names: string, separator = " ") =>
    cleanText(
      names
        .split(" ")
        .map((name) => childText(civic, name))
        .filter(Boolean)
        .join(separator),
    );
  const street = joined(`prd ${joined("rd") ? "rd" : "a6"} sts pod`);
  const house = [street, joined("hno hns", "")].filter(Boolean).join(" ");
  const town = [joined("pc"), joined("a3") ?? joined("a4") ?? joined("a2")].filter(Boolean).join(" ");
  return {
    address: cleanText([house, town].filter(Boolean).join(", ")),
    floor: cleanText(childText(civic, "flr"), 20),
    remark: joined("nam lmk bld unit room loc", ", "),
  };
}

export async function readPidfLo(texts: AsyncIterable<string>): Promise<CallerMessage> {
  const holders: XmlTree[] = [];
  const checkRoot = (root: string) => {
    if (root !== "presence" && root !== "locationresponse") throw new FormatError("file-not-a-location");
  };
  await walkTrees(texts, HOLDERS, checkRoot, (holder) => holders.push(holder));
  const messages = holders
    .sort((a, b) => HOLDERS.indexOf(a.name) - HOLDERS.indexOf(b.name))
    .map((holder) =>
      messageFrom("pidf-lo", {
        ...findAll(holder, ...SHAPES).flatMap((shape) => placeIn(shape) ?? [])[0],
        ...civicIn(findAll(holder, "civicaddress")[0]),
        observedMs: parseIsoTime(findText(holder, "timestamp")),
      }),
    );
  // An address alone can't be drawn, so a later holder may give the position.
  const [first = messageFrom("pidf-lo")] = messages.filter(({ location, address }) => location || address);
  const { location, radiusM, ring, observedMs } = messages.find((each) => each.location) ?? first;
  return { ...first, location, radiusM, ring, observedMs };
}
