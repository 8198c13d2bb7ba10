import { Readable } from "node:stream";
import { damagedFile, FormatError } from "../format-error.ts";
import { isSqlite, withGeoPackage } from "../layers/geopackage.ts";
import { geoJsonLayer, isTopoJson, topoJsonLayers } from "../layers/json-layers.ts";
import { type Layer, type LayerChoice, layersAsGeoJson } from "../layers/layer.ts";
import { shapefileLayer } from "../layers/shapefile.ts";
import { readOpenDocumentSheets } from "../tables/open-document.ts";
import { readExcelSheets, sheetAsCsv } from "../tables/workbook.ts";
import { describeArchive, detectArchive } from "./archive-format.ts";
import { gunzip } from "./bytes.ts";
import { checkLimit, limitOf } from "./limit.ts";
import { unzip, type ZipEntry } from "./unzip.ts";

/**
 * `unreadDocuments` counts the KML files of a KMZ besides its main one. `sheets` are those of a workbook, or the layers
 * of a GIS file.
 */
type Unpacked = { content: Buffer; isKmz?: boolean; unreadDocuments?: number; sheets?: string[]; roughSystem?: string };

type CheckSize = (bytes: number) => void;

const MIB = 2 ** 20;

const WORKBOOK_PART = /^xl\/.*\.(xml|rels)$/;
const READABLE_ENTRY = /^xl\/.*\.(xml|rels)$|^content\.xml$|\.(kml|shp|dbf|prj|cpg|gpkg|(geo)?json)$/i;

/**
 * Turns an archive, a workbook or a GIS file into text: KML, CSV or GeoJSON. The size limit applies to the bytes that
 * come out, because an archive can state a false size.
 */
export async function unpack(file: Buffer, maxBytes: number, choice: LayerChoice): Promise<Unpacked> {
  checkLimit(limitOf("file-too-large", { limit: maxBytes / MIB }), file.length / MIB);
  const unpackedLimit = limitOf("file-too-large-unpacked", { limit: maxBytes / MIB });
  const checkSize = (bytes: number) => checkLimit(unpackedLimit, bytes / MIB);

  const archive = detectArchive(file);
  if (archive === "old Office") throw new FormatError("file-old-excel");
  if (archive === "zip") return unpackZip(await unzip(file, READABLE_ENTRY, checkSize), choice, checkSize);
  const content = archive === "gzip" ? await gunzipAll(file, maxBytes, checkSize) : file;
  const innerArchive = detectArchive(content);
  if (innerArchive) throw new FormatError("file-archive", { archive: describeArchive(innerArchive) });
  return unpackLayers(content, choice, checkSize);
}

/** The libraries throw errors of many kinds for a damaged file. */
function refuseDamaged(format: string) {
  return (error: unknown): never => {
    const isSystemError = error instanceof Error && "syscall" in error;
    throw error instanceof FormatError || isSystemError ? error : damagedFile("damage-gis-file", { format });
  };
}

async function unpackLayers(content: Buffer, choice: LayerChoice, checkSize: CheckSize): Promise<Unpacked> {
  const convert = (layers: Layer[]) => layersAsGeoJson(layers, choice, checkSize);
  if (isSqlite(content)) return withGeoPackage(content, convert).catch(refuseDamaged("GeoPackage"));
  if (!isTopoJson(content)) return { content };
  return Promise.resolve(content).then(topoJsonLayers).then(convert).catch(refuseDamaged("TopoJSON"));
}

async function unpackZip(entries: ZipEntry[], choice: LayerChoice, checkSize: CheckSize): Promise<Unpacked> {
  const byName = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const endingIn = (ending: RegExp) => entries.filter(({ name }) => ending.test(name));
  if (byName.has("xl/workbook.xml")) {
    const parts = Object.fromEntries(endingIn(WORKBOOK_PART).map(({ name, content }) => [name, content()]));
    return sheetAsCsv(await readExcelSheets(parts), choice.sheet);
  }
  const openDocument = byName.get("content.xml");
  if (openDocument) return sheetAsCsv(await readOpenDocumentSheets(openDocument.content()), choice.sheet);

  const documents = endingIn(/\.kml$/i);
  const main = byName.get("doc.kml") ?? documents[0];
  if (main) return { content: main.content(), isKmz: true, unreadDocuments: documents.length - 1 };

  const [geoPackage, ...otherPackages] = endingIn(/\.gpkg$/i);
  if (geoPackage && otherPackages.length === 0) return unpackLayers(geoPackage.content(), choice, checkSize);

  const shapefiles = endingIn(/\.shp$/i);
  const files = shapefiles.length > 0 ? shapefiles : endingIn(/json$/i);
  if (files.length === 0)
    throw new FormatError(endingIn(WORKBOOK_PART).length > 0 ? "file-other-spreadsheet" : "file-zip-without-kml");
  async function layerOf({ name: path, content }: ZipEntry): Promise<Layer> {
    const stem = path.slice(0, path.lastIndexOf("."));
    const name = stem.slice(stem.lastIndexOf("/") + 1);
    const partOf = (ending: string) => byName.get(`${stem.toLowerCase()}.${ending}`)?.content();
    return shapefiles.length > 0 ? shapefileLayer(name, partOf) : geoJsonLayer(name, content());
  }
  return Promise.all(files.map(layerOf))
    .then((layers) => layersAsGeoJson(layers, choice, checkSize))
    .catch(refuseDamaged(shapefiles.length > 0 ? "Shapefile" : "GeoJSON"));
}

async function gunzipAll(file: Buffer, maxBytes: number, checkSize: CheckSize): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of gunzip(Readable.from([file]), maxBytes)) {
    bytes += chunk.length;
    checkSize(bytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
