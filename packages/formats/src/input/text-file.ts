import { isUtf8 } from "node:buffer";
import { FormatError } from "../format-error.ts";
import { createDecoder, detectEncoding } from "./decode-text.ts";
import type { Findings } from "./findings.ts";
import { Pacer } from "./pacer.ts";
import { unpack } from "./unpack.ts";

export type TextFile = {
  syntax: "xml" | "json" | "lines";
  isKmz: boolean;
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

export async function openTextFile(file: Buffer, maxBytes: number, findings: Findings): Promise<TextFile> {
  const { content, isKmz, unreadDocuments } = await unpack(file, maxBytes);
  if (unreadDocuments > 0) findings.note(`Only the main one of its ${unreadDocuments + 1} KML documents was read.`);

  const marked = detectEncoding(content.subarray(0, HEAD_BYTES));
  const bytes = marked.startsWith("utf-16") ? content : content.subarray(0, lengthWithoutFiller(content));
  const isGuessed = marked === "utf-8" && !isUtf8UpToCut(bytes);
  const encoding = isGuessed ? "windows-1252" : marked;

  // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
  const decodePiece = (decoder: TextDecoder, start: number, length: number) =>
    decoder.decode(bytes.subarray(start, start + length), { stream: true });
  const head = decodePiece(createDecoder(encoding, { fatal: false }), 0, HEAD_BYTES);
  if (head.trim() === "") throw new FormatError("it is empty; export it again");

  return {
    syntax: syntaxOf(head),
    isKmz,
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
      findings.note("The file isn't UTF-8 and was read as Windows-1252; check the spelling of names.");
    },
  };
}

function lengthWithoutFiller(content: Buffer): number {
  let length = content.length;
  const filler = FILLER_BYTES.find((byte) => byte === content[length - 1]);
  while (length > 0 && content[length - 1] === filler) length--;
  return length;
}

function isUtf8UpToCut(bytes: Buffer): boolean {
  if (bytes.toString("hex", 0, 3) === "efbbbf" || isUtf8(bytes)) return true;
  // A cut may fall inside a character. XML and JSON never end in one otherwise, but a table's last cell may.
  const isMarkup = syntaxOf(bytes.toString("latin1", 0, HEAD_BYTES)) !== "lines";
  return isMarkup && [1, 2, 3].some((cut) => isUtf8(bytes.subarray(0, -cut)));
}

function syntaxOf(head: string): TextFile["syntax"] {
  const text = head.trimStart();
  if (text.startsWith("<")) return "xml";
  return /^(\{|\[\s*[[\]{])/.test(text) ? "json" : "lines";
}
