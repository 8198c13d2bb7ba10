import { useSyncExternalStore } from "react";
import { serverNowMs } from "./store.ts";

const listeners = new Set<() => void>();
let nowMs = serverNowMs();

// One timer for all, so that every running time on the screen ticks at the same moment.
setInterval(() => {
  nowMs = serverNowMs();
  for (const listener of listeners) listener();
}, 250);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The server's time, in steps of some seconds. */
export const useNow = (stepSeconds = 1): number =>
  useSyncExternalStore(subscribe, () => nowMs - (nowMs % (stepSeconds * 1000)));
