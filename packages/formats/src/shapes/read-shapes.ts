import { cutShort, FormatError } from "../format-error.ts";
import { Findings, type Warning } from "../input/findings.ts";
import { openTextFile, type TextFile } from "../input/text-file.ts";
import { otherXml, walkXml } from "../input/xml.ts";
import { readGeoJsonShapes } from "./geojson.ts";
import { KmlShapeReader } from "./kml.ts";
import { type LabelledShape, ShapeList } from "./shape-list.ts";

export type ShapeFile = { shapes: LabelledShape[]; skipped: number; warnings: Warning[] };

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
    const held = findings.skipped === 0 ? "no shapes" : `no usable shape, only ${findings.summary}`;
    throw new FormatError(`it holds ${held}; export points, lines or polygons of up to 2,000 points each`);
  }
  text.checkSpelling(shapes.map(({ label }) => label));
  return { shapes, skipped: findings.skipped, warnings: findings.warnings };
}

function readInto(list: ShapeList, text: TextFile): Promise<{ isCutOff: boolean }> {
  if (text.syntax === "json") return readGeoJsonShapes(text.read(), list);
  if (text.syntax !== "xml") throw new FormatError("it isn't GeoJSON, KML or KMZ; export it as one of those");
  return walkXml(text.read(), (root) => {
    if (["kml", "document", "folder", "placemark"].includes(root)) return new KmlShapeReader(list);
    throw otherXml(root, "GeoJSON or KML");
  });
}
