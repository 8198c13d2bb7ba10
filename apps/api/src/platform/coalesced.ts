import PQueue from "p-queue";

/** Work that never overlaps itself. However often it is asked for while it runs, it runs once more afterwards. */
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
