import { FormatError } from "../format-error.ts";
import type { Bytes } from "./bytes.ts";

const XML_DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]{1,40})["']/;

/** A byte-order mark overrules the XML declaration, because editors convert a file without changing its declaration. */
export function detectEncoding(head: Buffer): string {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|(3c|7b)000000|000000(3c|7b))/.test(start)) return "utf-32";
  if (/^(fffe|..00..00)/.test(start)) return "utf-16le";
  if (/^(feff|00..00..)/.test(start)) return "utf-16be";
  const declared = XML_DECLARATION.exec(head.toString("latin1"))?.[1];
  // If the declaration can be read with one byte for each character, the file isn't UTF-16, whatever it declares.
  return declared && !/^(utf|ucs|unicode)/i.test(declared) ? declared : "utf-8";
}

export function createDecoder(encoding: string, options: { fatal: boolean }): TextDecoder {
  try {
    return new TextDecoder(encoding, options);
  } catch {
    throw new FormatError("file-unsupported-encoding", { encoding: encoding.toUpperCase() });
  }
}

/**
 * Drops the byte-order mark and leading whitespace. Invalid bytes are an error, since a guess would misspell street
 * names.
 */
export async function* decodeText(bytes: Bytes, encoding: string): AsyncIterable<string> {
  const decoder = createDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new FormatError("file-invalid-encoding", { encoding: encoding.toUpperCase() });
    }
  };

  let started = false;
  for await (const chunk of bytes) {
    const text: string = started ? decode(chunk) : decode(chunk).trimStart();
    started ||= text !== "";
    yield text;
  }
  yield decode();
}
