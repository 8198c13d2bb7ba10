import { setTimeout } from "node:timers/promises";
import { batched } from "../../platform/batched.ts";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type MapEntity = "map" | "place";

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
  value: Promise<Value>;
  doneOrTimedOut: Promise<unknown> | null;
};

/**
 * A request waits this long for a rebuild, which is enough for a town. It doesn't wait if the last build took longer.
 */
const MAX_WAIT_MS = 2000;

type Make<Value> = (version: string, previous: Value | undefined) => Promise<Value>;

/** Something built from the map and kept in memory. It is built again when its version has changed. */
export class MapCache<Value> {
  readonly #versionNow: (_: null) => Promise<string>;
  readonly #make: Make<Value>;
  #newest: Build<Value> | undefined;
  #ready: Value | undefined;
  #lastBuildMs = 0;

  constructor(versionNow: () => Promise<string>, make: Make<Value>) {
    this.#versionNow = batched(versionNow);
    this.#make = make;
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
    const version = await this.#versionNow(null);
    if (this.#newest?.version === version) return this.#newest;

    const startMs = performance.now();
    const value = this.#make(version, this.#ready);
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
      value,
      doneOrTimedOut:
        this.#lastBuildMs > MAX_WAIT_MS ? null : Promise.race([settled, setTimeout(MAX_WAIT_MS, null, { ref: false })]),
    };
    this.#newest = newest;
    return newest;
  }
}
