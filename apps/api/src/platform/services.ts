import type { Principal } from "./access/credentials.ts";
import type { AccessRecorder } from "./access/recorder.ts";
import type { Clock } from "./clock.ts";
import type { Config } from "./config.ts";
import type { Db } from "./database/sql.ts";
import type { EntityLifecycle } from "./journal/lifecycle.ts";
import type { Write } from "./journal/write-path.ts";
import type { LiveFeed } from "./live/feed.ts";
import type { Log } from "./log.ts";
import type { createMetrics } from "./system/metrics.ts";

type PlatformServices = {
  db: Db;
  clock: Clock;
  config: Config;
  log: Log;
  /** Whether this server runs an exercise. */
  exercise: boolean;
  write: Write;
  lifecycle: EntityLifecycle;
  principalOf(secret: string): Promise<Principal | undefined>;
  accessRecords: AccessRecorder;
  feed: LiveFeed;
  metrics: ReturnType<typeof createMetrics>;
  /** An exercise sets itself up through the API, and until then tells everyone else that it is starting. */
  startUp: { finished: boolean };
};

/** The shared services that a piece of code uses, by name. None of them holds state that the database lacks. */
export type Services<Names extends keyof PlatformServices> = Pick<PlatformServices, Names>;
