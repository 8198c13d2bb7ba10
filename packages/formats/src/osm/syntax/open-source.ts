import { FormatError } from "../../format-error.ts";
import { type Bytes, gunzip, headOf, inChunks } from "../../input/bytes.ts";
import { createDecoder, decodeText, detectEncoding } from "../../input/decode-text.ts";
import type { ElementType, OsmElement } from "../element.ts";
import type { MapFile } from "../map-item.ts";
import { readOverpassJson } from "./overpass-json.ts";
import { readPbf } from "./pbf-file.ts";
import { notAMap } from "./refusals.ts";
import { readXml } from "./xml.ts";

/** `types` is what the caller needs: a format that can't skip the others cheaply gives them too. */
type Parser = (bytes: Bytes, types: readonly ElementType[]) => AsyncIterable<OsmElement[]>;

/** Reads the file from its start on each call, a few milliseconds' worth of elements at a time. */
export type Source = (types: readonly ElementType[]) => AsyncIterable<{ elements: OsmElement[]; share: number }>;

const GZIP = "1f8b";

const ARCHIVES: [signature: string, name: string][] = [
  ["425a68", "bzip2"],
  ["504b0304", "zip"],
  ["504b0506", "zip"],
  ["fd377a585a00", "xz"],
  ["28b52ffd", "zstd"],
  ["377abcaf271c", "7-Zip"],
  [GZIP, "gzip twice"],
];

const startsWith = (head: Buffer, signature: string) => head.toString("hex", 0, 8).startsWith(signature);

export async function openSource(file: MapFile): Promise<Source> {
  const isGzip = startsWith(await headOf(inChunks(file.open(), file.size)), GZIP);
  const open = (onProgress?: (share: number) => void) => {
    const bytes = inChunks(file.open(), file.size, onProgress);
    return isGzip ? gunzip(bytes, file.size) : bytes;
  };
  const parse = chooseParser(await headOf(open()), file.size);

  return async function* (types) {
    let share = 0;
    const bytes = open((read) => {
      share = read;
    });
    for await (const elements of parse(bytes, types)) yield { elements, share };
  };
}

function chooseParser(head: Buffer, size: number): Parser {
  if (head[0] === 0 && head.subarray(4, 64).includes("\x09OSMHeader")) {
    return (bytes, types) => readPbf(bytes, size, types);
  }

  const archive = ARCHIVES.find(([signature]) => startsWith(head, signature))?.[1];
  if (archive) throw new FormatError(`it is packed with ${archive}; unpack it first, or use the .osm.pbf`);
  if (head.toString("latin1", 257, 262) === "ustar") throw new FormatError("it is a tar archive; unpack it first");

  const encoding = detectEncoding(head);
  const text = createDecoder(encoding, { fatal: false }).decode(head).trimStart();
  if (text === "") throw new FormatError("it is empty; download or export it again");
  if (text.startsWith("{")) return (bytes) => readOverpassJson(decodeText(bytes, encoding));
  if (!text.startsWith("<")) throw notAMap("not OpenStreetMap data");
  if (/<(!doctype\s+html|html|head|body)[\s>]/i.test(text) && !/<osm[\s>]/.test(text)) {
    throw new FormatError("it is a web page, probably an error from the download site; download the map again");
  }
  return (bytes) => readXml(decodeText(bytes, encoding));
}
