import { type MessageParam, message } from "@gripboard/contract";

const SIGNATURES = [
  ["1f8b", "gzip"],
  ["425a68", "bzip2"],
  ["504b0304", "zip"],
  ["504b0506", "zip"],
  ["fd377a585a00", "xz"],
  ["28b52ffd", "zstd"],
  ["d0cf11e0a1b11ae1", "old Office"],
  ["377abcaf271c", "7-Zip"],
] as const;

type ArchiveFormat = (typeof SIGNATURES)[number][1] | "tar";

/** Detects an archive or compression format from a file's first bytes. */
export function detectArchive(head: Buffer): ArchiveFormat | null {
  const start = head.toString("hex", 0, 8);
  const name = SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
  return name ?? (head.toString("latin1", 257, 262) === "ustar" ? "tar" : null);
}

/** Names a format in a message. Most names are the same in every language. */
export const describeArchive = (archive: ArchiveFormat): MessageParam =>
  archive === "old Office" ? message("archive-old-office") : archive;
