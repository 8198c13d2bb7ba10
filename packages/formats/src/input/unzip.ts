import { Unzip, UnzipInflate } from "fflate";
import { damagedFile, FormatError, truncatedFile } from "../format-error.ts";
import { checkLimit, limitOf } from "./limit.ts";
import { TimeSlicer } from "./time-slicer.ts";

/** Deflate expands by a factor of 1,000 at most, so one step of this size gives at most 2 MB. */
const STEP_BYTES = 2048;

const ENTRIES = limitOf("file-too-many-zip-entries", { limit: 5000 });

/** Only an entry whose name matches is unpacked. Asking for the content of one that is cut short throws. */
export type ZipEntry = { name: string; content(): Buffer };

/** A Mac adds a hidden companion to each file that it zips. */
const MAC_COMPANION = /(^|\/)\._/;

export async function unzip(file: Buffer, wanted: RegExp, checkSize: (bytes: number) => void): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  let count = 0;
  let bytes = 0;
  const zip = new Unzip((zipped) => {
    checkLimit(ENTRIES, ++count);
    const { name } = zipped;
    if (!wanted.test(name) || MAC_COMPANION.test(name)) return;
    const chunks: Uint8Array[] = [];
    let isComplete = false;
    entries.push({
      name,
      content() {
        if (!isComplete) throw truncatedFile();
        return Buffer.concat(chunks);
      },
    });
    zipped.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      bytes += chunk.length;
      checkSize(bytes);
      chunks.push(chunk);
      isComplete = isLast;
    };
    zipped.start();
  });
  zip.register(UnzipInflate);

  const slicer = new TimeSlicer();
  try {
    for (let start = 0; start < file.length; start += STEP_BYTES) {
      zip.push(file.subarray(start, start + STEP_BYTES));
      if (slicer.shouldYield) await slicer.yield();
    }
  } catch (error) {
    throw error instanceof FormatError ? error : damagedFile("damage-zip");
  }
  return entries;
}
