import { Readable } from "node:stream";
import { Unzip, UnzipInflate } from "fflate";
import { cutShort, damaged, FormatError } from "../format-error.ts";
import { sheetAsCsv } from "../tables/workbook.ts";
import { gunzip } from "./bytes.ts";
import { checkLimit, limitOf } from "./limit.ts";
import { Pacer } from "./pacer.ts";
import { describeArchive, packingOf } from "./packing.ts";

/** `unreadDocuments` counts the KML files of a KMZ besides its main one. `sheets` are those of a workbook. */
type Unpacked = { content: Buffer; isKmz?: boolean; unreadDocuments?: number; sheets?: string[] };

/** Deflate packs to a thousandth at best, so one step gives at most 2 MB. */
const STEP_BYTES = 2048;

const MIB = 2 ** 20;

const ENTRIES = limitOf("file-too-many-zip-entries", { limit: 5000 });

/** Takes the content out of a gzip, a KMZ or a workbook. Counts the bytes that come out, since an archive may lie about its size. */
export async function unpack(file: Buffer, maxBytes: number, sheet?: string): Promise<Unpacked> {
  checkLimit(limitOf("file-too-large", { limit: maxBytes / MIB }), file.length / MIB);
  const unpackedLimit = limitOf("file-too-large-unpacked", { limit: maxBytes / MIB });
  const checkUnpacked = (bytes: number) => checkLimit(unpackedLimit, bytes / MIB);

  const packing = packingOf(file);
  if (packing === "old Office") throw new FormatError("file-old-excel");
  if (packing === "zip") {
    const entries = await unzip(file, checkUnpacked);
    return entries.some(({ name }) => name === "xl/workbook.xml")
      ? sheetAsCsv(partsOf(entries), sheet)
      : mainDocumentOf(entries);
  }
  const content = packing === "gzip" ? await gunzipAll(file, maxBytes, checkUnpacked) : file;
  const stillPacked = packingOf(content);
  if (stillPacked) throw new FormatError("file-archive", { archive: describeArchive(stillPacked) });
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

type Entry = { name: string; chunks: Uint8Array[]; isWhole: boolean };

const isKml = (name: string) => /\.kml$/i.test(name) && !/(^|\/)\._/.test(name);

const isOfWorkbook = (name: string) => /^xl\/.*\.(xml|rels)$/.test(name);

async function unzip(file: Buffer, checkUnpacked: (bytes: number) => void): Promise<Entry[]> {
  const entries: Entry[] = [];
  let bytes = 0;
  const zip = new Unzip((found) => {
    const entry: Entry = { name: found.name, chunks: [], isWhole: false };
    checkLimit(ENTRIES, entries.push(entry));
    if (!isKml(entry.name) && !isOfWorkbook(entry.name)) return;
    found.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      bytes += chunk.length;
      checkUnpacked(bytes);
      entry.chunks.push(chunk);
      entry.isWhole = isLast;
    };
    found.start();
  });
  zip.register(UnzipInflate);

  const pacer = new Pacer();
  try {
    for (let start = 0; start < file.length; start += STEP_BYTES) {
      zip.push(file.subarray(start, start + STEP_BYTES));
      if (pacer.isDue) await pacer.rest();
    }
  } catch (error) {
    throw error instanceof FormatError ? error : damaged("damage-zip");
  }
  return entries;
}

function partsOf(entries: Entry[]): Record<string, Buffer> {
  const parts = entries.filter(({ name }) => isOfWorkbook(name));
  if (parts.some(({ isWhole }) => !isWhole)) throw cutShort();
  return Object.fromEntries(parts.map(({ name, chunks }) => [name, Buffer.concat(chunks)]));
}

function mainDocumentOf(entries: Entry[]): Unpacked {
  const documents = entries.filter(({ name }) => isKml(name));
  const main = documents.find(({ name }) => name.toLowerCase() === "doc.kml") ?? documents[0];
  if (!main) {
    const isSpreadsheet = entries.some(({ name }) => name.startsWith("xl/") || name === "content.xml");
    throw new FormatError(isSpreadsheet ? "file-other-spreadsheet" : "file-zip-without-kml");
  }
  if (!main.isWhole) throw cutShort();
  return { content: Buffer.concat(main.chunks), isKmz: true, unreadDocuments: documents.length - 1 };
}
