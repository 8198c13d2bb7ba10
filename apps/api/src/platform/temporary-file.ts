import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";

/** Calls `use` with a path in a temporary folder that only this user can read, and removes the folder afterwards. */
export async function withTemporaryFile<Result>(use: (path: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "gripboard-"));
  try {
    return await use(join(folder, "file"));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Saves a stream as a temporary file, since a map is read more than once and may not fit in memory. */
export const withSavedFile = <Result>(
  content: AsyncIterable<Uint8Array>,
  use: (path: string) => Promise<Result>,
): Promise<Result> =>
  withTemporaryFile(async (path) => {
    await pipeline(content, createWriteStream(path));
    return use(path);
  });
