import { useSyncExternalStore } from "react";
import { serverNowMs, useLive } from "./store.ts";

const listeners = new Set<() => void>();
let nowMs = serverNowMs();

function tell(): void {
  for (const listener of listeners) listener();
}

// All components share one timer, so that every running time on the screen ticks at the same moment.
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

/** The time that the screen shows, rounded down to a step: the server's time, or the replay's. */
export const useNow = (stepSeconds = 1): number =>
  useSyncExternalStore(subscribe, () => inSteps(useLive.getState().frame?.atMs ?? nowMs, stepSeconds));

/** The server's time, also during a replay. */
export const useClock = (stepSeconds = 1): number => useSyncExternalStore(subscribe, () => inSteps(nowMs, stepSeconds));

/** Derives a value from the time shown, and redraws the component only when that value changes. */
export const useOfNow = <Value>(valueAt: (nowMs: number) => Value): Value =>
  useSyncExternalStore(subscribe, () => valueAt(useLive.getState().frame?.atMs ?? nowMs));
