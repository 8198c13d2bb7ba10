import { coalesced } from "../../platform/coalesced.ts";
import type { Services } from "../../platform/services.ts";
import { addPostponedReports } from "./postponed.ts";
import { releaseLapsedCalls } from "./taking.ts";

const EVERY_MS = 2000;

/** Starts the work on calls that no request sets off, and gives the function that stops it. */
export function startCallUpkeep(services: Services<"db" | "clock" | "log" | "write">): () => Promise<unknown> {
  const rounds = [releaseLapsedCalls, addPostponedReports].map((work) =>
    coalesced(() => work(services).catch((error) => services.log.debug({ err: error }, "Upkeep of calls failed"))),
  );
  const timers = rounds.map(({ run }) => setInterval(run, EVERY_MS));
  return () => {
    for (const timer of timers) clearInterval(timer);
    return Promise.all(rounds.map(({ settled }) => settled()));
  };
}
