import { readFile } from "node:fs/promises";
import type { Id, Message } from "@gripboard/contract";
import {
  type ImportKind,
  type ImportPreview,
  type ImportResult,
  type InputOf,
  instantAt,
  isOutline,
  type LonLat,
  message,
  type PreviewRow,
  polygonsOf,
  type Shape,
  verticesOf,
} from "@gripboard/contract";
import { FormatError, ReadContext } from "@gripboard/formats";
import { refusalForDatabaseFault } from "../database/faults.ts";
import { rowsOf } from "../database/sql.ts";
import { journalHead } from "../journal/entries.ts";
import type { Tx } from "../journal/tx.ts";
import type { WriteOptions } from "../journal/write-path.ts";
import { badFile, Refusal } from "../refusal.ts";
import type { Surroundings } from "../threads/tasks.ts";
import { PositionCheck } from "./position-check.ts";
import type { StagedTables } from "./staging.ts";
import { Staging } from "./staging.ts";

export type Options = Partial<InputOf<"importFile">["query"]>;

/** An importer's result. `counts` is only sent to the client in the preview of a dry run. */
export type Imported = Omit<ImportResult, "preview"> & { counts: Record<string, number> };

export type Outcome = NonNullable<PreviewRow["outcome"]>;

export const MAX_PREVIEW_ROWS = 2000;
const MAX_PREVIEW_CORNERS = 150;

/** What an import is asked to do. It is stored with its job. */
export type ImportOrder = { kind: ImportKind; options: Options; teamId?: Id };

/** One import under way: its file, its options, and what has been found so far. */
export class ImportJob {
  readonly readContext: ReadContext;
  readonly #rows: PreviewRow[] = [];
  readonly #outcomeCounts = { new: 0, changed: 0, same: 0 };
  /** The journal's last entry when the importer got its file, and began to compare it with what is stored. */
  #readAtSeq = 0;
  #positions = new PositionCheck();

  readonly options: Options;

  constructor(
    readonly services: Surroundings,
    readonly userId: Id,
    readonly path: string,
    { kind, options }: ImportOrder,
  ) {
    this.options = options;
    const findDefinition = async (code: number) => {
      const sql = "select proj4text as definition from spatial_ref_sys where auth_name = 'EPSG' and auth_srid = :code";
      return (await rowsOf<{ definition: string }>(services.db, sql, { code }))[0]?.definition;
    };
    this.readContext = new ReadContext({ ...options, findDefinition }, { warnsPerRow: kind !== "tracks" });
  }

  /** Throws if the import has been cancelled. */
  readonly onProgress = (fraction: number): void => this.services.onProgress(fraction);

  get diagnostics(): ReadContext["diagnostics"] {
    return this.readContext.diagnostics;
  }

  async file(): Promise<Buffer> {
    this.#readAtSeq = (await journalHead(this.services.db)).seq;
    return readFile(this.path);
  }

  /** Runs the command that ends an import. `prepare` does the slow part of its transaction, before the lock is taken. */
  readonly finish = async (command: (tx: Tx) => Promise<unknown>, prepare?: WriteOptions["prepare"]): Promise<void> => {
    await this.services.write({ userId: this.userId }, (tx) => command(tx).then(() => 0), { prepare, isLong: true });
  };

  /** Counts a row by its outcome, and keeps it for the preview. */
  addRow(row: PreviewRow): void {
    if (row.outcome) this.#outcomeCounts[row.outcome]++;
    if (row.row && row.geometry?.type === "Point" && this.#positions.looksSwapped(row.geometry.coordinates))
      this.diagnostics.warn(row.row, "row-seems-swapped");
    else if (row.row && row.geometry) this.#positions.add(row.row, verticesOf(row.geometry)[0]);
    if (this.options.dryRun && this.#rows.length < MAX_PREVIEW_ROWS)
      this.#rows.push({ ...row, geometry: row.geometry && simplifyForPreview(row.geometry) });
  }

  /** Builds the result of an import that has passed each of its rows to `addRow`. */
  summary(what: string): Imported {
    const { skipped, warnings } = this.diagnostics;
    const imported = this.#outcomeCounts.new + this.#outcomeCounts.changed;
    return {
      imported,
      skipped: skipped + this.#outcomeCounts.same,
      warnings,
      counts: { [what]: imported, ...this.#outcomeCounts },
    };
  }

  /**
   * Runs a command for each row on staged tables, and then makes all of it live at once. A row that is refused is undone
   * alone, and reported.
   */
  async storeEach<Row extends { row: number }>(
    tables: StagedTables,
    rows: Row[],
    store: (tx: Tx, row: Row) => Promise<void>,
    nameOf?: (row: Row) => Message,
  ): Promise<void> {
    const { db, clock } = this.services;
    const { userId, onProgress } = this;
    const now = instantAt(clock());

    const storeOne = async (tx: Tx, row: Row) => {
      await tx.db.raw("savepoint import_row");
      await store(tx, row).catch(async (error) => {
        this.skipRow(row.row, error, nameOf?.(row));
        await tx.db.raw("rollback to import_row");
      });
      await tx.db.raw("release import_row");
    };
    const staging = new Staging(db, tables);
    try {
      await staging.open();
      await staging.runEach(rows, { now, userId, onProgress }, storeOne);
      if (!this.options.dryRun) await this.finish(await staging.toCommand(this.#readAtSeq));
    } finally {
      await staging.close();
    }
  }

  /** Skips a row and reports why, if the error is a refusal. Any other error ends the import. */
  skipRow(row: number, error: unknown, what = message("the-row")): void {
    const refusal = error instanceof Refusal ? error : refusalForDatabaseFault(error);
    if (!refusal || refusal.problem.status >= 500) throw error;
    this.diagnostics.reject(row, "row-refused", { what, reason: refusal.asMessage() });
  }

  async run(importer: (job: ImportJob) => Promise<Imported>): Promise<ImportResult> {
    const previewOf = (counts = {}): ImportPreview => ({ counts, ...this.readContext.detected, rows: this.#rows });
    this.#positions = await PositionCheck.load(this.services.db);
    try {
      const { counts, ...result } = await importer(this);
      result.warnings.unshift(...(await this.#positions.warnings(this.readContext)));
      return this.options.dryRun ? { ...result, preview: previewOf(counts) } : result;
    } catch (error) {
      const refusal = error instanceof FormatError ? badFile(error.reason) : error;
      if (refusal instanceof Refusal && this.options.dryRun) refusal.problem.preview = previewOf();
      throw refusal;
    }
  }
}

function simplifyForPreview(shape: Shape): Shape {
  const step = Math.ceil(verticesOf(shape).length / MAX_PREVIEW_CORNERS);
  if (!isOutline(shape) || step === 1) return shape;
  const thin = (ring: LonLat[]) => ring.filter((_, index) => index % step === 0 || index === ring.length - 1);
  const polygons = polygonsOf(shape);
  const kept = polygons.map(([outer = []]) => [thin(outer)]).filter(([ring = []]) => ring.length >= 4);
  return kept.length > 0 ? { type: "MultiPolygon", coordinates: kept } : shape;
}
