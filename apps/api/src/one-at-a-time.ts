/** Work that never overlaps itself. However often it is asked for while it runs, it runs once more afterwards. */
export function oneAtATime(work: () => Promise<void>) {
  let last = Promise.resolve();
  let isWaiting = false;
  return {
    run(): Promise<void> {
      if (isWaiting) return last;
      isWaiting = true;
      last = last.then(() => {
        isWaiting = false;
        return work();
      });
      return last;
    },
    settled: () => last,
  };
}
