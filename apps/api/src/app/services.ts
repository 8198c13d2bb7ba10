import { importRunner } from "../administration/imports/run.ts";
import { taskUpkeep } from "../command/tasks/reminders.ts";
import { callUpkeep } from "../dispatch/calls/upkeep.ts";
import { pageUpkeep } from "../dispatch/pages/escalation.ts";
import { createPageSender } from "../dispatch/pages/sender.ts";
import { createGazetteerCache } from "../geo/addresses/gazetteer.ts";
import { createGraphCache } from "../geo/roads/graph.ts";
import { callerUpkeep, createSmsSender } from "../integration/callers/upkeep.ts";
import { closureUpkeep } from "../integration/closures/upkeep.ts";
import { createFeedPoller } from "../integration/feeds/poller.ts";
import { phoneUpkeep } from "../integration/phones/lapses.ts";
import { warningUpkeep } from "../integration/warnings/upkeep.ts";
import { createWebhookSender } from "../integration/webhooks/sender.ts";
import { absenceUpkeep } from "../organisation/duty/availability.ts";
import { createPositionSource } from "../organisation/positions/movements.ts";
import { createFixWriter } from "../organisation/positions/writer.ts";
import { createPrincipalFinder } from "../platform/access/credentials.ts";
import { createAccessRecorder } from "../platform/access/recorder.ts";
import { sealUpkeep } from "../platform/chain/seal.ts";
import type { Clock } from "../platform/clock.ts";
import type { Db } from "../platform/database/sql.ts";
import { JobRunner } from "../platform/jobs/runner.ts";
import { createWritePath, type WriteObserver } from "../platform/journal/write-path.ts";
import { LiveFeed } from "../platform/live/feed.ts";
import type { Services } from "../platform/services.ts";
import { createMetrics } from "../platform/system/metrics.ts";
import { createWatchFilter } from "../views/watching/filter.ts";
import { lifecycle } from "./lifecycle.ts";

export type Environment = Services<"db" | "clock" | "config" | "log" | "exercise">;

export type AllServices = ReturnType<typeof createServices>;

/** These services are created separately, because the exercise plays its history with its own transaction and clock. */
export const createWriters = (db: Db, clock: Clock, observer: WriteObserver) => ({
  write: createWritePath(db, clock, observer),
  writeFixes: createFixWriter(db, clock),
  principalOf: createPrincipalFinder(db, clock),
});

export function createServices(environment: Environment) {
  const { db, clock, log } = environment;
  const feed = new LiveFeed(db, clock, log, createPositionSource(db, clock), createWatchFilter(db));
  const metrics = createMetrics(feed);
  const onCommit: WriteObserver["onCommit"] = ({ hasOutgoing }) => {
    feed.wake();
    if (hasOutgoing) pageSender.wake();
  };
  const writers = createWriters(db, clock, { onCommit, onWait: metrics.startLockWait });
  const taskServices = { ...environment, ...writers };
  const pageSender = createPageSender(taskServices);
  const accessRecords = createAccessRecorder(db, clock, log);
  const smsSender = createSmsSender(taskServices);
  const showFeeds = [warningUpkeep(taskServices), closureUpkeep(taskServices)];
  const feedPoller = createFeedPoller(taskServices, () => {
    for (const upkeep of showFeeds) upkeep.wake();
  });
  const feedUpkeep = [feedPoller, ...showFeeds];
  const maps = {
    roadGraph: createGraphCache({ ...taskServices, metrics }),
    gazetteer: createGazetteerCache(taskServices),
  };
  return {
    ...taskServices,
    ...maps,
    accessRecords,
    feed,
    metrics,
    lifecycle,
    smsSender,
    feedUpkeep,
    upkeep: [
      ...callUpkeep(taskServices),
      absenceUpkeep(taskServices),
      pageUpkeep(taskServices),
      taskUpkeep(taskServices),
      sealUpkeep(taskServices),
      accessRecords,
      pageSender,
      createWebhookSender(taskServices),
      phoneUpkeep(taskServices),
      callerUpkeep(taskServices),
      smsSender,
      ...feedUpkeep,
    ],
    startUp: { finished: !environment.exercise },
    jobs: new JobRunner(environment, { import: importRunner({ ...taskServices, ...maps, feed }) }),
  };
}
