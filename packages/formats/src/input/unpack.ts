import { Readable } from "node:stream";
import { Unzip, UnzipInflate } from "fflate";
import { damagedFile, FormatError, truncatedFile } from "../format-error.ts";
import { sheetAsCsv } from "../tables/workbook.ts";
import { describeArchive, detectArchive } from "./archive-format.ts";
import { gunzip } from "./bytes.ts";
import { checkLimit, limitOf } from "./limit.ts";
import { TimeSlicer } from "./time-slicer.ts";

/** `unreadDocuments` counts the KML files of a KMZ besides its main one. `sheets` are those of a workbook. */
type Unpacked = { content: Buffer; isKmz?: boolean; unreadDocuments?: number; sheets?: string[] };

/** Deflate expands by a factor of 1,000 at most, so one step of this size gives at most 2 MB. */
const STEP_BYTES = 2048;

const MIB = 2 ** 20;

const ENTRIES = limitOf("file-too-many-zip-entries", { limit: 5000 });

/**
 * Extracts the content of a gzip file, a KMZ or a workbook. The size limit applies to the bytes that come out, because
 * an archive can state a false size.
 */
export async function unpack(file: Buffer, maxBytes: number, sheet?: string): Promise<Unpacked> {
  checkLimit(limitOf("file-too-large", { limit: maxBytes / MIB }), file.length / MIB);
  const unpackedLimit = limitOf("file-too-large-unpacked", { limit: maxBytes / MIB });
  const checkUnpacked = (bytes: number) => checkLimit(unpackedLimit, bytes / MIB);

  const archive = detectArchive(file);
  if (archive === "old Office") throw new FormatError("file-old-excel");
  if (archive === "zip") {
    const entries = await unzip(file, checkUnpacked);
    return entries.some(({ name }) => name === "xl/workbook.xml")
      ? sheetAsCsv(workbookPartsOf(entries), sheet)
      : mainDocumentOf(entries);
  }
  const content = archive === "gzip" ? await gunzipAll(file, maxBytes, checkUnpacked) : file;
  const innerArchive = detectArchive(content);
  if (innerArchive) throw new FormatError("file-archive", { archive: describeArchive(innerArchive) });
  return { content };
}

async function gunzipAll(file: Buffer, maxBytes: number, checkUnpacked: (bytes: number) => void): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of gunzip(Readable.from([file]), maxBytes)) {
    bytes += chunk.length;
    checkUnpacked(bytes);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

type ZipEntry = { name: string; chunks: Uint8Array[]; isComplete: boolean };

const isKml = (name: string) => /\.kml$/i.test(name) && !/(^|\/)\._/.test(name);

const isWorkbookPart = (name: string) => /^xl\/.*\.(xml|rels)$/.test(name);

async function unzip(file: Buffer, checkUnpacked: (bytes: number) => void): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let bytes = 0;
  const zip = new Unzip((zipped) => {
    const entry: ZipEntry = { name: zipped.name, chunks: [], isComplete: false };
    checkLimit(ENTRIES, entries.push(entry));
    if (!isKml(entry.name) && !isWorkbookPart(entry.name)) return;
    zipped.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      bytes += chunk.length;
      checkUnpacked(bytes);
      entry.chunks.push(chunk);
      entry.isComplete = isLast;
    };
    zipped.start();
  });
  zip.register(UnzipInflate);

  const slicer = new TimeSlicer();
  try {
    for (let start = 0; start < file.length; start += STEP_BYTES) {
      zip.push(file.subarray(start, start + STEP_BYTES));
      if (slicer.shouldYield) await slicer.yield();
    }
  } catch (error) {
    throw error instanceof FormatError ? error : damagedFile("damage-zip");
  }
  return entries;
}

function workbookPartsOf(entries: ZipEntry[]): Record<string, Buffer> {
  const parts = entries.filter(({ name }) => isWorkbookPart(name));
  if (parts.some(({ isComplete }) => !isComplete)) throw truncatedFile();
  return Object.fromEntries(parts.map(({ name, chunks }) => [name, Buffer.concat(chunks)]));
}

function mainDocumentOf(entries: ZipEntry[]): Unpacked {
  const documents = entries.filter(({ name }) => isKml(name));
  const main = documents.find(({ name }) => name.toLowerCase() === "doc.kml") ?? documents[0];
  if (!main) {
    const isSpreadsheet = entries.some(({ name }) => name.startsWith("xl/") || name === "content.xml");
    throw new FormatError(isSpreadsheet ? "file-other-spreadsheet" : "file-zip-without-kml");
  }
  if (!main.isComplete) throw truncatedFile();
  return { content: Buffer.concat(main.chunks), isKmz: true, unreadDocuments: documents.length - 1 };
}
