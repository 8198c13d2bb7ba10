import { isUtf8 } from "node:buffer";
import { FormatError } from "../format-error.ts";
import { createDecoder, detectEncoding } from "./decode-text.ts";
import type { Findings } from "./findings.ts";
import { Pacer } from "./pacer.ts";
import { unpack } from "./unpack.ts";

export type TextFile = {
  syntax: "xml" | "json" | "lines";
  isKmz: boolean;
  sheets: string[];
  /** The first text, to tell formats apart by. */
  head: string;
  /** Gives the text in small pieces, and lets the event loop turn between them. */
  read: () => AsyncIterable<string>;
  /** Warns if a name may be misspelt, because the file doesn't say what code page it is in. */
  checkSpelling: (names: (string | null | undefined)[]) => void;
};

const HEAD_BYTES = 64 * 1024;
const PIECE_BYTES = 16 * 1024;

/** What unwritten memory holds after a logger has lost power, and the end-of-file mark of DOS. */
const FILLER_BYTES = [0x00, 0xff, 0x1a];

export async function openTextFile(
  file: Buffer,
  maxBytes: number,
  findings: Findings,
  sheet?: string,
): Promise<TextFile> {
  const { content, isKmz = false, unreadDocuments = 0, sheets = [] } = await unpack(file, maxBytes, sheet);
  if (sheets.length > 1 && !sheet)
    findings.warnAboutFile("only-first-sheet", { sheets: sheets.length, sheet: sheets[0] ?? "" });
  if (unreadDocuments > 0) findings.warnAboutFile("only-main-kml", { documents: unreadDocuments + 1 });

  const marked = detectEncoding(content.subarray(0, HEAD_BYTES));
  const bytes = marked.startsWith("utf-16") ? content : content.subarray(0, lengthWithoutFiller(content));
  const isGuessed = marked === "utf-8" && !isUtf8(bytes);
  const encoding = isGuessed ? guessEncoding(bytes) : marked;

  // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
  const decodePiece = (decoder: TextDecoder, start: number, length: number) =>
    decoder.decode(bytes.subarray(start, start + length), { stream: true });
  const head = decodePiece(createDecoder(encoding, { fatal: false }), 0, HEAD_BYTES);
  if (head.trim() === "") throw new FormatError("file-empty");

  return {
    syntax: syntaxOf(head),
    isKmz,
    sheets,
    head,
    async *read() {
      const decoder = createDecoder(encoding, { fatal: false });
      const pacer = new Pacer();
      for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
        yield decodePiece(decoder, start, PIECE_BYTES);
        if (pacer.isDue) await pacer.rest();
      }
    },
    checkSpelling(names) {
      if (!isGuessed || !names.some((name) => name && /[^ -~]/.test(name))) return;
      findings.warnAboutFile(encoding === "utf-8" ? "damaged-characters" : "read-as-windows-1252");
    },
  };
}

function lengthWithoutFiller(content: Buffer): number {
  let length = content.length;
  const filler = FILLER_BYTES.find((byte) => byte === content[length - 1]);
  while (length > 0 && content[length - 1] === filler) length--;
  return length;
}

/** These bytes are Latin letters and the byte-order mark in UTF-8, and nonsense in Windows-1252. */
const UTF8_SIGNS = /[\xC3-\xC5][\x80-\xBF]|^\xEF\xBB\xBF/;

/** One stray byte, or a cut inside a character, doesn't make the rest of a file another code page. */
const guessEncoding = (bytes: Buffer) => (UTF8_SIGNS.test(bytes.toString("latin1")) ? "utf-8" : "windows-1252");

function syntaxOf(head: string): TextFile["syntax"] {
  // Behind a comment or a code fence, JSON and XML would otherwise pass for a table and be refused for the wrong reason.
  const text = head.trimStart().replace(/^(\/\/|\/\*|```).*\s+/, "");
  if (text.startsWith("<")) return "xml";
  return /^(\{|\[\s*[[\]{])/.test(text) ? "json" : "lines";
}
