import { setTimeout } from "node:timers/promises";
import PQueue from "p-queue";
import type { Context } from "./context.ts";

/** More would keep the main thread so busy that each step of a command has to wait for it. */
const POLLS_AT_ONCE = 3;

/** A poll that takes longer is waiting for something else, such as a map, so the next one may start. */
const TURN_MS = 250;

/**
 * Gives a function that runs a handler when its turn comes. Screens ask again only once they have their answer, so on a
 * full server they refresh less often, and commands, fixes and first looks stay quick.
 */
export function createPollQueue() {
  const queue = new PQueue({ concurrency: POLLS_AT_ONCE });
  return <Result>({ signal }: Context, handle: () => Promise<Result>): Promise<Result> =>
    new Promise((resolve, reject) => {
      async function run(): Promise<Result> {
        signal.throwIfAborted();
        return handle();
      }
      queue.add(() => Promise.race([run().then(resolve, reject), setTimeout(TURN_MS, null, { ref: false })]));
    });
}
