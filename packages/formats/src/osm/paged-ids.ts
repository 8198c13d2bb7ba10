import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { FormatError } from "../format-error.ts";
import { checkLimit } from "../input/limit.ts";
import { IdTable } from "./id-table.ts";
import { LIMITS } from "./limits.ts";

const IDS_PER_PAGE = 256;
const PAGE_BYTES = IDS_PER_PAGE * 16;

/** 32 MB, which holds two million ids. */
const PAGES_IN_MEMORY = 8192;

/** `number` is that of the page which it holds now. */
type Frame = { number: number; isSaved: boolean; bytes: Uint8Array; ids: Float64Array; values: Int32Array };

function newFrame(): Frame {
  const bytes = new Uint8Array(PAGE_BYTES);
  const ids = new Float64Array(bytes.buffer, 0, IDS_PER_PAGE);
  return { number: -1, isSaved: true, bytes, ids, values: new Int32Array(bytes.buffer, ids.byteLength) };
}

/** The last of the first `count` ids that is at most `id`, or -1. */
function placeOf(ids: ArrayLike<number>, count: number, id: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ids[middle] ?? 0) <= id) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * A table from ids to two 32-bit integers, for more ids than fit in memory. Extracts list their ids in rising order, so
 * they fill one page after another, and pages that don't fit go to a temporary file. Ids out of order stay in memory.
 */
export class PagedIds {
  readonly #pagesInMemory: number;
  readonly #frames: (Frame | undefined)[] = [];
  readonly #firstIds: number[] = [];
  readonly #outOfOrder = new IdTable(2);
  #count = 0;
  #lastId = -Infinity;
  #file: { folder: string; descriptor: number } | undefined;

  constructor(pagesInMemory = PAGES_IN_MEMORY) {
    this.#pagesInMemory = pagesInMemory;
  }

  get size(): number {
    return this.#count + this.#outOfOrder.size;
  }

  /** Returns false, and changes nothing, if the id is already in the table. */
  add(id: number, first = 0, second = 0): boolean {
    if (id <= this.#lastId) {
      checkLimit(LIMITS.unsortedIds, this.#outOfOrder.size);
      return !this.#inPages(id) && this.#outOfOrder.add(id, first, second);
    }
    const row = this.#count % IDS_PER_PAGE;
    if (row === 0) this.#firstIds.push(id);
    const frame = this.#frameOf(this.#firstIds.length - 1, row === 0);
    frame.ids[row] = id;
    frame.values[2 * row] = first;
    frame.values[2 * row + 1] = second;
    frame.isSaved = false;
    this.#lastId = id;
    this.#count++;
    return true;
  }

  get(id: number): [number, number] | null {
    return this.#inPages(id) ?? this.#outOfOrder.get(id);
  }

  close(): void {
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    rmSync(this.#file.folder, { recursive: true, force: true });
    this.#file = undefined;
  }

  #inPages(id: number): [number, number] | null {
    const page = placeOf(this.#firstIds, this.#firstIds.length, id);
    if (page < 0) return null;
    const { ids, values } = this.#frameOf(page, false);
    const row = placeOf(ids, Math.min(IDS_PER_PAGE, this.#count - page * IDS_PER_PAGE), id);
    return ids[row] === id ? [values[2 * row] ?? 0, values[2 * row + 1] ?? 0] : null;
  }

  #frameOf(page: number, isNew: boolean): Frame {
    const frame = this.#frames[page % this.#pagesInMemory] ?? newFrame();
    if (frame.number === page) return frame;
    this.#frames[page % this.#pagesInMemory] = frame;
    if (!frame.isSaved) this.#save(frame);
    if (!isNew) readSync(this.#open(), frame.bytes, 0, PAGE_BYTES, page * PAGE_BYTES);
    return Object.assign(frame, { number: page, isSaved: true });
  }

  #save({ bytes, number }: Frame): void {
    try {
      if (writeSync(this.#open(), bytes, 0, PAGE_BYTES, number * PAGE_BYTES) === PAGE_BYTES) return;
    } catch (error) {
      if (!(error instanceof Error && "code" in error && error.code === "ENOSPC")) throw error;
    }
    throw new FormatError("file-map-disk-full");
  }

  #open(): number {
    if (this.#file) return this.#file.descriptor;
    const folder = mkdtempSync(join(tmpdir(), "gripboard-nodes-"));
    this.#file = { folder, descriptor: openSync(join(folder, "pages"), "w+") };
    // An open file can be deleted, except on Windows, and then leaves nothing behind if the process is killed.
    if (process.platform !== "win32") rmSync(folder, { recursive: true });
    return this.#file.descriptor;
  }
}
