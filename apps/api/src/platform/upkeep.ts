import { coalesced } from "./coalesced.ts";
import type { Log } from "./log.ts";

export type Upkeep = { start(): void; wake(): void; stop(): Promise<unknown> };

/** Repeats work that no request sets off. Rounds never overlap, and one that fails is simply followed by the next. */
export function createUpkeep(log: Log, everyMs: number, work: () => Promise<void>): Upkeep {
  let isFailing = false;
  const round = coalesced(async () => {
    try {
      await work();
      isFailing = false;
    } catch (error) {
      // While the database is away every round fails, so only the first is a warning.
      log[isFailing ? "debug" : "warn"]({ err: error }, "A round of upkeep failed");
      isFailing = true;
    }
  });
  let timer: NodeJS.Timeout | undefined;
  return {
    start() {
      timer = setInterval(round.run, everyMs);
    },
    wake() {
      if (timer) round.run();
    },
    stop() {
      clearInterval(timer);
      timer = undefined;
      return round.settled();
    },
  };
}
