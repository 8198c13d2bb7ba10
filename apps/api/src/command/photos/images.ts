import { pipeline } from "node:stream/promises";
import { message, type Photo } from "@gripboard/contract";
import type { Response } from "express";
import type { Db } from "../../platform/database/sql.ts";
import { badFile, found } from "../../platform/refusal.ts";
import { openDocument } from "../links/documents.ts";

const SIGNATURES = [
  ["jpeg", /^ffd8ff/],
  ["png", /^89504e470d0a1a0a/],
  ["webp", /^52494646.{8}57454250/],
] as const;

const SIGNATURE_BYTES = 12;

/** Tells an upload's format by its first bytes, whatever its sender calls it, and gives the whole of it again. */
export async function openImage(chunks: AsyncGenerator<Uint8Array>) {
  let start = Buffer.alloc(0);
  while (start.length < SIGNATURE_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  const [format] = SIGNATURES.find(([, signature]) => signature.test(start.toString("hex", 0, SIGNATURE_BYTES))) ?? [];
  if (!format) throw badFile(message("file-not-an-image"));
  async function* content() {
    yield start;
    yield* chunks;
  }
  return { format, content: content() };
}

/** The type is the one that was found in the bytes, and the sandbox keeps a file that is also a page from running. */
export async function sendImage(
  db: Db,
  { documentId, format }: Pick<Photo, "documentId" | "format">,
  response: Response,
) {
  const { bytes, content } = await openDocument(db, found(documentId ?? undefined, "image"));
  response
    .type(`image/${format}`)
    .set("content-security-policy", "sandbox; default-src 'none'")
    .set("content-length", String(bytes));
  await pipeline(content, response);
}
