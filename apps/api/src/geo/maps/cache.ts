import { setTimeout } from "node:timers/promises";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

export type MapEntity = "map" | "place";

/**
 * Returns a version made from the last journal entry about these entities. It includes the entry's time, because
 * another database can have an entry with the same number.
 */
export async function mapDataVersion(db: Db, entities: MapEntity[]): Promise<string> {
  const [last] = await preparedRowsOf<{ seq: number; recordedAt: string }>(
    db,
    `select seq, recorded_at from unnest(:entities::text[]) as wanted, lateral (
       select seq, recorded_at from journal where entity = wanted and entity in ('map', 'place') order by seq desc limit 1
     ) last order by seq desc limit 1`,
    { entities },
  );
  return last ? `${last.seq}-${Date.parse(last.recordedAt)}` : "0";
}

type Build<Value> = {
  version: string;
  fingerprint: string;
  value: Promise<Value>;
  doneOrTimedOut: Promise<unknown> | null;
};

/**
 * A request waits this long for a rebuild, which is enough for a town. It doesn't wait if the last build took longer.
 */
const MAX_WAIT_MS = 2000;

/** Something built from the map and kept in memory. It is rebuilt when the journal shows that the map has changed. */
export class MapCache<Value> {
  readonly #db: Db;
  readonly #entities: MapEntity[];
  readonly #build: (db: Db) => Promise<Value>;
  readonly #fingerprintOf: ((db: Db) => Promise<string>) | undefined;
  #newest: Build<Value> | undefined;
  #ready: Value | undefined;
  #lastBuildMs = 0;

  /** With `fingerprintOf`, a change that leaves the fingerprint as it was causes no rebuild. */
  constructor(
    db: Db,
    entities: MapEntity[],
    build: (db: Db) => Promise<Value>,
    fingerprintOf?: (db: Db) => Promise<string>,
  ) {
    this.#fingerprintOf = fingerprintOf;
    this.#db = db;
    this.#entities = entities;
    this.#build = build;
  }

  /** Returns the previous value while a slow rebuild runs, so that dispatchers never wait for an import. */
  async get(): Promise<Value> {
    const { value, doneOrTimedOut } = await this.#refresh();
    await doneOrTimedOut;
    return this.#ready ?? value;
  }

  async fresh(): Promise<Value> {
    return (await this.#refresh()).value;
  }

  async #refresh(): Promise<Build<Value>> {
    const version = await mapDataVersion(this.#db, this.#entities);
    if (this.#newest?.version === version) return this.#newest;
    const fingerprint = (await this.#fingerprintOf?.(this.#db)) ?? version;
    if (this.#newest?.fingerprint === fingerprint) return Object.assign(this.#newest, { version });

    const startMs = performance.now();
    const value = this.#build(this.#db);
    const settled = value.then(
      (built) => {
        this.#lastBuildMs = performance.now() - startMs;
        if (this.#newest === newest) this.#ready = built;
      },
      () => {
        if (this.#newest === newest) this.#newest = undefined;
      },
    );
    const newest: Build<Value> = {
      version,
      fingerprint,
      value,
      doneOrTimedOut:
        this.#lastBuildMs > MAX_WAIT_MS ? null : Promise.race([settled, setTimeout(MAX_WAIT_MS, null, { ref: false })]),
    };
    this.#newest = newest;
    return newest;
  }
}
