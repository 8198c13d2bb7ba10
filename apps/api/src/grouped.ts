import { setImmediate } from "node:timers/promises";

/**
 * All who ask while the work is under way share its next run, which gives each of them the same result.
 * That run starts after they asked, so nobody gets an answer that is older than their question.
 */
export function grouped<Item, Result>(work: (items: Item[]) => Promise<Result>): (item: Item) => Promise<Result> {
  let gathering: { items: Item[]; result: Promise<Result> } | undefined;
  let last: Promise<unknown> = Promise.resolve();
  return (item) => {
    if (!gathering) {
      const items: Item[] = [];
      // The pause lets in the requests that have arrived together with this one.
      const result = last
        .then(() => setImmediate())
        .then(() => {
          gathering = undefined;
          return work(items);
        });
      last = result.catch(() => {});
      gathering = { items, result };
    }
    gathering.items.push(item);
    return gathering.result;
  };
}
