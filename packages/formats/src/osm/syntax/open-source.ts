import { message } from "@gripboard/contract";
import { FormatError } from "../../format-error.ts";
import { describeArchive, detectArchive } from "../../input/archive-format.ts";
import { type Bytes, gunzip, headOf, inChunks } from "../../input/bytes.ts";
import { createDecoder, decodeText, detectEncoding } from "../../input/decode-text.ts";
import type { ElementType, OsmElement } from "../element.ts";
import type { MapFile } from "../map-item.ts";
import { notAMap } from "./errors.ts";
import { readOverpassJson } from "./overpass-json.ts";
import { readPbf } from "./pbf-file.ts";
import { readXml } from "./xml.ts";

/** `types` are the elements that the caller needs. A parser that can't skip the others cheaply yields those too. */
type Parser = (bytes: Bytes, types: readonly ElementType[]) => AsyncIterable<OsmElement[]>;

/** Each call reads the file from its start, in batches that take a few milliseconds. `fraction` runs from 0 to 1. */
export type ElementSource = (
  types: readonly ElementType[],
) => AsyncIterable<{ elements: OsmElement[]; fraction: number }>;

export async function openSource(file: MapFile): Promise<ElementSource> {
  const isGzip = detectArchive(await headOf(inChunks(file.open(), file.size))) === "gzip";
  const open = (onProgress?: (fraction: number) => void) => {
    const bytes = inChunks(file.open(), file.size, onProgress);
    return isGzip ? gunzip(bytes, file.size) : bytes;
  };
  const parse = chooseParser(await headOf(open()), file.size);

  return async function* (types) {
    let fraction = 0;
    const bytes = open((read) => {
      fraction = read;
    });
    for await (const elements of parse(bytes, types)) yield { elements, fraction };
  };
}

function chooseParser(head: Buffer, size: number): Parser {
  if (head[0] === 0 && head.subarray(4, 64).includes("\x09OSMHeader")) {
    return (bytes, types) => readPbf(bytes, size, types);
  }

  const format = detectArchive(head);
  if (format === "tar") throw new FormatError("file-map-tar");
  if (format) {
    const archive = format === "gzip" ? message("archive-gzip-twice") : describeArchive(format);
    throw new FormatError("file-map-archive", { archive });
  }

  const encoding = detectEncoding(head);
  const text = createDecoder(encoding, { fatal: false }).decode(head).trimStart();
  if (text === "") throw new FormatError("file-map-empty");
  if (text.startsWith("{")) return (bytes) => readOverpassJson(decodeText(bytes, encoding));
  if (!text.startsWith("<")) throw notAMap("content-not-osm");
  if (/<(!doctype\s+html|html|head|body)[\s>]/i.test(text) && !/<osm[\s>]/.test(text)) {
    throw new FormatError("file-map-web-page");
  }
  return (bytes) => readXml(decodeText(bytes, encoding));
}
