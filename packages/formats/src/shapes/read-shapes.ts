import type { ImportWarning } from "@gripboard/contract";
import { FormatError, truncatedFile } from "../format-error.ts";
import { Diagnostics } from "../input/diagnostics.ts";
import { openTextFile, type TextFile } from "../input/text-file.ts";
import { unexpectedXml, walkXml } from "../input/xml.ts";
import { readGeoJsonShapes } from "./geojson.ts";
import { gpxShapeReader } from "./gpx.ts";
import { KmlShapeReader } from "./kml.ts";
import { type LabelledShape, MAX_VERTICES, ShapeList } from "./shape-list.ts";

export type ShapeFile = { shapes: LabelledShape[]; skipped: number; warnings: ImportWarning[] };

export const MAX_SHAPE_FILE_BYTES = 5 * 2 ** 20;

/** Reads KML, KMZ, GPX or a GIS file. The rings in the result are closed, but may still cross themselves. */
export async function readShapes(file: Buffer): Promise<ShapeFile> {
  const diagnostics = new Diagnostics();
  const text = await openTextFile(file, MAX_SHAPE_FILE_BYTES, diagnostics);
  const list = new ShapeList(diagnostics);
  // Unlike a GPS log, a truncated file is refused, because half of a set of cordons would look like all of them.
  if ((await readInto(list, text)).isTruncated) throw truncatedFile();

  const { shapes } = list;
  if (shapes.length === 0) {
    if (diagnostics.skipped === 0) throw new FormatError("file-no-shapes", { limit: MAX_VERTICES });
    throw new FormatError("file-no-usable-shapes", { skipped: diagnostics.skipSummary, limit: MAX_VERTICES });
  }
  text.checkSpelling(shapes.map(({ label }) => label));
  return { shapes, skipped: diagnostics.skipped, warnings: diagnostics.warnings };
}

function readInto(list: ShapeList, text: TextFile): Promise<{ isTruncated: boolean }> {
  if (text.syntax === "json") return readGeoJsonShapes(text, list);
  if (text.syntax !== "xml") throw new FormatError("file-not-shapes");
  return walkXml(text.read(), (root) => {
    if (["kml", "document", "folder", "placemark"].includes(root)) return new KmlShapeReader(list);
    if (root === "gpx") return gpxShapeReader(list);
    throw unexpectedXml(root, "GeoJSON", "KML");
  });
}
