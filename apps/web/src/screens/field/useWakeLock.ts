import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect } from "react";

/** Keeps the screen on, because a sleeping page receives neither jobs nor positions. The phone may refuse. */
export function useWakeLock(isWanted: boolean): void {
  const isVisible = useDocumentVisibility() === "visible";
  useEffect(() => {
    if (!isWanted || !isVisible || !("wakeLock" in navigator)) return;
    const lock = navigator.wakeLock.request("screen").catch(() => undefined);
    return () => void lock.then((sentinel) => sentinel?.release());
  }, [isWanted, isVisible]);
}
