import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { LiveFeed } from "../live/feed.ts";

const BUCKETS_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10];

/** Metrics are labelled with route names and never with URLs, which can contain a secret. */
export function createMetrics(feed: LiveFeed) {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({
    name: "gripboard_live_clients",
    help: "Connections to the live feed",
    registers,
    collect() {
      this.set(feed.clientCount);
    },
  });
  const commandsWaiting = new Gauge({
    name: "gripboard_commands_waiting",
    help: "Commands that haven't got the journal's lock yet",
    registers,
  });
  const lockWaits = new Histogram({
    name: "gripboard_lock_wait_seconds",
    help: "How long a command waited for its turn and for the journal's lock",
    buckets: BUCKETS_SECONDS,
    registers,
  });
  return {
    registry,
    requests: new Histogram({
      name: "gripboard_request_duration_seconds",
      help: "How long the API took to answer",
      labelNames: ["route", "status"],
      buckets: BUCKETS_SECONDS,
      registers,
    }),
    startLockWait(): () => void {
      const stopTimer = lockWaits.startTimer();
      commandsWaiting.inc();
      return () => {
        stopTimer();
        commandsWaiting.dec();
      };
    },
    hierarchiesAwaited: new Gauge({
      name: "gripboard_road_hierarchy_awaited",
      help: "1 while a large map's hierarchy is built or loaded. Long drives are slower until then",
      registers,
    }),
    housekeepingRounds: new Counter({
      name: "gripboard_housekeeping_rounds_total",
      help: "The hourly rounds of housekeeping that this server has done",
      registers,
    }),
  };
}
