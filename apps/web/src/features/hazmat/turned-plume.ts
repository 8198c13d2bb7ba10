import { type Outline, type Plume, polygonsOf } from "@gripboard/contract";
import { distanceM, headingDeg, pointTowards } from "@gripboard/temporal";

/** A plume's widest contour, turned about its source to another wind. A plume that was drawn by hand gives none. */
export function turnedTo({ release, contours }: Pick<Plume, "release" | "contours">, windFromDeg: number): Outline[] {
  const [widest] = contours;
  if (!release || !widest) return [];
  const source = release.location.coordinates;
  const turnDeg = windFromDeg - release.windFromDeg;
  const coordinates = polygonsOf(widest.geometry).map((rings) =>
    rings.map((ring) =>
      ring.map((point) => pointTowards(source, headingDeg(source, point) + turnDeg, distanceM(source, point))),
    ),
  );
  return [{ type: "MultiPolygon", coordinates }];
}
