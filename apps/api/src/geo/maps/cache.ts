import { setTimeout } from "node:timers/promises";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

export type MapEntity = "map" | "place";

/** The last journal entry about any of these. Its time tells it from one that got the same number in another database. */
export async function versionOf(db: Db, entities: MapEntity[]): Promise<string> {
  const [last] = await preparedRowsOf<{ seq: number; recordedAt: string }>(
    db,
    `select seq, recorded_at from unnest(:entities::text[]) as wanted, lateral (
       select seq, recorded_at from journal where entity = wanted and entity in ('map', 'place') order by seq desc limit 1
     ) last order by seq desc limit 1`,
    { entities },
  );
  return last ? `${last.seq}-${Date.parse(last.recordedAt)}` : "0";
}

type Build<Value> = { version: string; value: Promise<Value>; doneOrTimedOut: Promise<unknown> | null };

/** Long enough to build a town. What took longer the last time isn't waited for. */
const MAX_WAIT_MS = 2000;

/** Something built from the map and kept in memory. It is rebuilt when the journal shows that the map has changed. */
export class MapCache<Value> {
  readonly #db: Db;
  readonly #entities: MapEntity[];
  readonly #build: (db: Db) => Promise<Value>;
  #newest: Build<Value> | undefined;
  #ready: Value | undefined;
  #lastTookMs = 0;

  constructor(db: Db, entities: MapEntity[], build: (db: Db) => Promise<Value>) {
    this.#db = db;
    this.#entities = entities;
    this.#build = build;
  }

  /** While a large new one is being built, the old one serves: the desk never waits for an import. */
  async get(): Promise<Value> {
    const { value, doneOrTimedOut: brieflyAwaited } = await this.#refresh();
    await brieflyAwaited;
    return this.#ready ?? value;
  }

  async fresh(): Promise<Value> {
    return (await this.#refresh()).value;
  }

  async #refresh(): Promise<Build<Value>> {
    const version = await versionOf(this.#db, this.#entities);
    if (this.#newest?.version === version) return this.#newest;

    const startMs = performance.now();
    const value = this.#build(this.#db);
    const settled = value.then(
      (built) => {
        this.#lastTookMs = performance.now() - startMs;
        if (this.#newest === newest) this.#ready = built;
      },
      () => {
        if (this.#newest === newest) this.#newest = undefined;
      },
    );
    const newest: Build<Value> = {
      version,
      value,
      doneOrTimedOut:
        this.#lastTookMs > MAX_WAIT_MS ? null : Promise.race([settled, setTimeout(MAX_WAIT_MS, null, { ref: false })]),
    };
    this.#newest = newest;
    return newest;
  }
}
