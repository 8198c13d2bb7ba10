import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect } from "react";
import { USER_GESTURES } from "../../ui/sound.ts";

/**
 * Keeps the screen on, because a sleeping page receives neither jobs nor positions. Safari only grants that
 * in answer to a touch, so it is asked again at each touch until it has.
 */
export function useWakeLock(isWanted: boolean): void {
  const isVisible = useDocumentVisibility() === "visible";
  useEffect(() => {
    if (!isWanted || !isVisible || !("wakeLock" in navigator)) return;
    const stop = new AbortController();
    let lock: Promise<WakeLockSentinel | undefined> = Promise.resolve(undefined);
    let isAsking = false;
    let held: WakeLockSentinel | undefined;
    function request(): void {
      if (isAsking || (held && !held.released)) return;
      isAsking = true;
      lock = navigator.wakeLock.request("screen").catch(() => undefined);
      lock.then((sentinel) => {
        held = sentinel;
        isAsking = false;
      });
    }
    request();
    for (const type of USER_GESTURES) addEventListener(type, request, { capture: true, signal: stop.signal });
    return () => {
      stop.abort();
      lock.then((sentinel) => sentinel?.release());
    };
  }, [isWanted, isVisible]);
}
