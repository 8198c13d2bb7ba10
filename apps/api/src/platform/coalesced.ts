import PQueue from "p-queue";

/** Wraps `work` so that runs never overlap. Any number of calls during a run cause one more run after it. */
export function coalesced(work: () => Promise<void>) {
  const queue = new PQueue({ concurrency: 1 });
  let next = Promise.resolve();
  return {
    run(): Promise<void> {
      if (queue.size === 0) next = queue.add(work);
      return next;
    },
    settled: () => queue.onIdle(),
  };
}
