import { useSyncExternalStore } from "react";
import { serverNowMs, useLive } from "./store.ts";

const listeners = new Set<() => void>();
let nowMs = serverNowMs();

function notifyListeners(): void {
  for (const listener of listeners) listener();
}

// All components share one timer, so that every running time on the screen ticks at the same moment.
setInterval(() => {
  nowMs = serverNowMs();
  notifyListeners();
}, 250);
useLive.subscribe(({ frame }, before) => frame !== before.frame && notifyListeners());

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const roundDownToStep = (ms: number, stepSeconds: number) => ms - (ms % (stepSeconds * 1000));

/** The time that the screen shows, rounded down to a step: the server's time, or the replay's. */
export const useNow = (stepSeconds = 1): number =>
  useSyncExternalStore(subscribe, () => roundDownToStep(useLive.getState().frame?.atMs ?? nowMs, stepSeconds));

/** The server's time, also during a replay. */
export const useServerNow = (stepSeconds = 1): number =>
  useSyncExternalStore(subscribe, () => roundDownToStep(nowMs, stepSeconds));

/** Derives a value from the time shown, and redraws the component only when that value changes. */
export const useDerivedFromNow = <Value>(valueAt: (nowMs: number) => Value): Value =>
  useSyncExternalStore(subscribe, () => valueAt(useLive.getState().frame?.atMs ?? nowMs));
