import { useSyncExternalStore } from "react";
import { serverNowMs, useLive } from "./store.ts";

const listeners = new Set<() => void>();
let nowMs = serverNowMs();

function tell(): void {
  for (const listener of listeners) listener();
}

// One timer for all, so that every running time on the screen ticks at the same moment.
setInterval(() => {
  nowMs = serverNowMs();
  tell();
}, 250);
useLive.subscribe(({ frame }, before) => frame !== before.frame && tell());

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const inSteps = (ms: number, stepSeconds: number) => ms - (ms % (stepSeconds * 1000));

/** The time of what is shown, in steps of some seconds: the server's, or that of the replay. */
export const useNow = (stepSeconds = 1): number =>
  useSyncExternalStore(subscribe, () => inSteps(useLive.getState().frame?.atMs ?? nowMs, stepSeconds));

/** The server's time, also during a replay. */
export const useClock = (stepSeconds = 1): number => useSyncExternalStore(subscribe, () => inSteps(nowMs, stepSeconds));

/** Something that depends on the time of what is shown, and redraws only when it changes. */
export const useOfNow = <Value>(valueAt: (nowMs: number) => Value): Value =>
  useSyncExternalStore(subscribe, () => valueAt(useLive.getState().frame?.atMs ?? nowMs));
