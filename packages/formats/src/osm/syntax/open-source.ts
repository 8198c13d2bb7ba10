import { message } from "@gripboard/contract";
import { FormatError } from "../../format-error.ts";
import { type Bytes, gunzip, headOf, inChunks } from "../../input/bytes.ts";
import { createDecoder, decodeText, detectEncoding } from "../../input/decode-text.ts";
import { describeArchive, packingOf } from "../../input/packing.ts";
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

export async function openSource(file: MapFile): Promise<Source> {
  const isGzip = packingOf(await headOf(inChunks(file.open(), file.size))) === "gzip";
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

  const packing = packingOf(head);
  if (packing === "tar") throw new FormatError("file-map-tar");
  if (packing) {
    const archive = packing === "gzip" ? message("archive-gzip-twice") : describeArchive(packing);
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
