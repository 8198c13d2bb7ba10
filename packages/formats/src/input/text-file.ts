import { isUtf8 } from "node:buffer";
import { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { systemNamed } from "../coordinates/systems.ts";
import { FormatError } from "../format-error.ts";
import type { LayerChoice } from "../layers/layer.ts";
import { createDecoder, detectEncoding } from "./decode-text.ts";
import type { Diagnostics } from "./diagnostics.ts";
import { TimeSlicer } from "./time-slicer.ts";
import { unpack } from "./unpack.ts";

export type TextFile = {
  syntax: "xml" | "json" | "lines";
  isKmz: boolean;
  sheets: string[];
  coordinates: FileCoordinates;
  /** The start of the text, from which the format is detected. */
  head: string;
  /** Yields the text in small pieces, and lets the event loop run between them. */
  read: () => AsyncIterable<string>;
  /** Warns if the encoding had to be guessed and one of these names may be misspelt as a result. */
  checkSpelling: (names: (string | null | undefined)[]) => void;
};

const HEAD_BYTES = 64 * 1024;
const PIECE_BYTES = 16 * 1024;

/** Bytes that can pad the end of a file: unwritten memory of a logger that lost power, or DOS's end-of-file mark. */
const PADDING_BYTES = [0x00, 0xff, 0x1a];

export async function openTextFile(
  file: Buffer,
  maxBytes: number,
  diagnostics: Diagnostics,
  choice: LayerChoice = {},
): Promise<TextFile> {
  const {
    content,
    isKmz = false,
    unreadDocuments = 0,
    sheets = [],
    roughSystem,
  } = await unpack(file, maxBytes, choice);
  if (sheets.length > 1 && !choice.sheet && !choice.allLayers)
    diagnostics.warnAboutFile("only-first-sheet", { sheets: sheets.length, sheet: sheets[0] ?? "" });
  if (unreadDocuments > 0) diagnostics.warnAboutFile("only-main-kml", { documents: unreadDocuments + 1 });

  const declared = detectEncoding(content.subarray(0, HEAD_BYTES));
  const bytes = declared.startsWith("utf-16") ? content : content.subarray(0, lengthWithoutPadding(content));
  const isGuessed = declared === "utf-8" && !isUtf8(bytes);
  const encoding = isGuessed ? guessEncoding(bytes) : declared;

  // Decoding always uses stream mode, because otherwise some versions of Node read Windows-1252 as Latin-1.
  const decodePiece = (decoder: TextDecoder, start: number, length: number) =>
    decoder.decode(bytes.subarray(start, start + length), { stream: true });
  const head = decodePiece(createDecoder(encoding, { fatal: false }), 0, HEAD_BYTES);
  if (head.trim() === "") throw new FormatError("file-empty");

  const syntax = detectSyntax(head);
  const system = await systemNamed(
    String(choice.epsg ?? (syntax === "json" ? declaredSystemOf(head, bytes) : "")),
    choice.findDefinition,
  );
  const rough = system?.isRough ? system.name : roughSystem;
  if (rough) diagnostics.warnAboutFile("coordinates-rough", { crs: rough });

  return {
    syntax,
    coordinates: new FileCoordinates(system, choice.epsg !== undefined),
    isKmz,
    sheets,
    head,
    async *read() {
      const decoder = createDecoder(encoding, { fatal: false });
      const slicer = new TimeSlicer();
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        yield decodePiece(decoder, start, PIECE_BYTES);
        if (slicer.shouldYield) await slicer.yield();
      }
    },
    checkSpelling(names) {
      if (!isGuessed || !names.some((name) => name && /[^ -~]/.test(name))) return;
      diagnostics.warnAboutFile(encoding === "utf-8" ? "damaged-characters" : "read-as-windows-1252");
    },
  };
}

const CRS_MEMBER = /"crs"\s*:\s*\{[^{}]{0,200}\{[^{}]{0,200}?"(?:name|code|href)"\s*:\s*"?([^"{},]{1,200})/;

/** GeoJSON is read as a stream, and a map server writes `crs` after the features, so it is looked for at both ends. */
const declaredSystemOf = (head: string, bytes: Buffer) =>
  (CRS_MEMBER.exec(head) ?? CRS_MEMBER.exec(bytes.subarray(-1000).toString("latin1")))?.[1]?.trim() ?? "";

function lengthWithoutPadding(content: Buffer): number {
  let length = content.length;
  const padding = PADDING_BYTES.find((byte) => byte === content[length - 1]);
  while (length > 0 && content[length - 1] === padding) length--;
  return length;
}

/** In UTF-8 these bytes are accented Latin letters or the byte-order mark. In Windows-1252 they are nonsense. */
const TYPICAL_UTF8 = /[\xC3-\xC5][\x80-\xBF]|^\xEF\xBB\xBF/;

/** A file with one invalid byte or a truncated character is still read as UTF-8 if the rest looks like UTF-8. */
const guessEncoding = (bytes: Buffer) => (TYPICAL_UTF8.test(bytes.toString("latin1")) ? "utf-8" : "windows-1252");

function detectSyntax(head: string): TextFile["syntax"] {
  // A leading comment or code fence is ignored. Otherwise JSON or XML would be taken for a table and get the wrong
  // error.
  const text = head.trimStart().replace(/^(\/\/|\/\*|```).*\s+/, "");
  if (text.startsWith("<")) return "xml";
  return /^(\{|\[\s*[[\]{])/.test(text) ? "json" : "lines";
}
