import type { Shape } from "@gripboard/contract";

type Piece = Extract<Shape, { type: "Point" | "LineString" | "Polygon" }>;

/**
 * Splits a shape into simple pieces for editing, because Terra Draw supports neither multi-part geometries nor holes.
 */
export function piecesOf(shape: Shape): Piece[] {
  switch (shape.type) {
    case "MultiPoint":
      return shape.coordinates.map((coordinates) => ({ type: "Point", coordinates }));
    case "MultiLineString":
      return shape.coordinates.map((coordinates) => ({ type: "LineString", coordinates }));
    case "Polygon":
      return shape.coordinates.map((ring) => ({ type: "Polygon", coordinates: [ring] }));
    case "MultiPolygon":
      return shape.coordinates.flat().map((ring) => ({ type: "Polygon", coordinates: [ring] }));
    default:
      return [shape];
  }
}

/** Puts a shape together again, from the coordinates of its pieces. */
export function withPieces({ type, coordinates }: Shape, pieces: unknown[][]): { type: string; coordinates: unknown } {
  const rings = pieces.map(([ring]) => ring);
  if (type === "Polygon") return { type, coordinates: rings };
  if (type === "MultiPolygon") return { type, coordinates: coordinates.map(({ length }) => rings.splice(0, length)) };
  return { type, coordinates: type.startsWith("Multi") ? pieces : pieces[0] };
}
