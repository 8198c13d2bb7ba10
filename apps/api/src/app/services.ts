import { createPrincipalFinder } from "../platform/access/credentials.ts";
import { buildGazetteer, type Gazetteer } from "../geo/addresses/gazetteer.ts";
import type { Clock } from "../platform/clock.ts";
import type { Config } from "../platform/config.ts";
import type { Db } from "../platform/database/sql.ts";
import { loadRoadGraph } from "../geo/roads/graph.ts";
import { createWritePath } from "../platform/journal/write-path.ts";
import { LiveFeed } from "../platform/live/feed.ts";
import type { Log } from "../platform/log.ts";
import { MapCache } from "../geo/maps/cache.ts";
import { createFixWriter } from "../organisation/positions/writer.ts";
import { createMetrics } from "../platform/system/metrics.ts";

export type Environment = { db: Db; clock: Clock; config: Config; log: Log; exercise: boolean };

/** What the routes share. Nothing in here holds state that the database lacks. */
export type Services = ReturnType<typeof createServices>;

export const accessTo = (db: Db, clock: Clock, onCommit: () => void) => ({
  write: createWritePath(db, clock, onCommit),
  writeFixes: createFixWriter(db, clock),
  principalOf: createPrincipalFinder(db, clock),
});

export function createServices(surroundings: Environment) {
  const { db, clock, log } = surroundings;
  const feed = new LiveFeed(db, clock, log);
  return {
    ...surroundings,
    feed,
    metrics: createMetrics(feed),
    /** An exercise sets itself up through the API, and until then tells everyone else that it is starting. */
    startUp: { finished: !surroundings.exercise },
    ...accessTo(db, clock, () => feed.wake()),
    roadGraph: new MapCache(db, ["map"], loadRoadGraph),
    gazetteer: new MapCache<Gazetteer>(db, ["map", "place"], buildGazetteer),
  };
}
