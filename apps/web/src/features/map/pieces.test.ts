import { expect, it } from "vitest";
import { piecesOf, withPieces } from "./pieces.ts";

const ring = (size) => [0, 1, 2, 0].map((corner) => [size * corner, size * (corner % 2)]);

it.each([
  ["Point", [1, 2]],
  ["MultiPoint", ring(1)],
  ["LineString", ring(1)],
  ["MultiLineString", [ring(1), ring(2)]],
  ["Polygon", [ring(3), ring(1)]],
  ["MultiPolygon", [[ring(3), ring(1)], [ring(5)]]],
])("takes a %s apart and puts it together again", (type, coordinates) => {
  const pieces = piecesOf({ type, coordinates }).map((piece) => piece.coordinates);
  expect(withPieces({ type, coordinates }, pieces)).toEqual({ type, coordinates });
});
