import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect } from "react";

/** Keeps the screen on, since a page that sleeps hears of no job and gets no position. A phone may say no. */
export function useAwake(isWanted: boolean): void {
  const isVisible = useDocumentVisibility() === "visible";
  useEffect(() => {
    if (!isWanted || !isVisible || !("wakeLock" in navigator)) return;
    const lock = navigator.wakeLock.request("screen").catch(() => undefined);
    return () => void lock.then((held) => held?.release());
  }, [isWanted, isVisible]);
}
