import type { ImportWarning } from "@gripboard/contract";
import { cutShort, FormatError } from "../format-error.ts";
import { Findings } from "../input/findings.ts";
import { openTextFile, type TextFile } from "../input/text-file.ts";
import { otherXml, walkXml } from "../input/xml.ts";
import { readGeoJsonShapes } from "./geojson.ts";
import { KmlShapeReader } from "./kml.ts";
import { type LabelledShape, MAX_VERTICES, ShapeList } from "./shape-list.ts";

export type ShapeFile = { shapes: LabelledShape[]; skipped: number; warnings: ImportWarning[] };

export const MAX_SHAPE_FILE_BYTES = 5 * 2 ** 20;

/** Reads GeoJSON, KML or KMZ. Rings come closed, but may still cross themselves. */
export async function readShapes(file: Buffer): Promise<ShapeFile> {
  const findings = new Findings();
  const text = await openTextFile(file, MAX_SHAPE_FILE_BYTES, findings);
  const list = new ShapeList(findings);
  // Half a log is still true. Half of a set of cordons looks like all of them.
  if ((await readInto(list, text)).isCutOff) throw cutShort();

  const { shapes } = list;
  if (shapes.length === 0) {
    if (findings.skipped === 0) throw new FormatError("file-no-shapes", { limit: MAX_VERTICES });
    throw new FormatError("file-no-usable-shapes", { skipped: findings.skipSummary, limit: MAX_VERTICES });
  }
  text.checkSpelling(shapes.map(({ label }) => label));
  return { shapes, skipped: findings.skipped, warnings: findings.warnings };
}

function readInto(list: ShapeList, text: TextFile): Promise<{ isCutOff: boolean }> {
  if (text.syntax === "json") return readGeoJsonShapes(text.read(), list);
  if (text.syntax !== "xml") throw new FormatError("file-not-shapes");
  return walkXml(text.read(), (root) => {
    if (["kml", "document", "folder", "placemark"].includes(root)) return new KmlShapeReader(list);
    throw otherXml(root, "GeoJSON", "KML");
  });
}
