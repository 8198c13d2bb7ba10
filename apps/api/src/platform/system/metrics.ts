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
  return {
    registry,
    requests: new Histogram({
      name: "gripboard_request_duration_seconds",
      help: "How long the API took to answer",
      labelNames: ["route", "status"],
      buckets: BUCKETS_SECONDS,
      registers,
    }),
    housekeepingRounds: new Counter({
      name: "gripboard_housekeeping_rounds_total",
      help: "The hourly rounds of housekeeping that this server has done",
      registers,
    }),
  };
}
