import { useEffect } from "react";
import { goLive, goTo, useReplay } from "../../live/replay.ts";
import { serverNowMs } from "../../live/store.ts";

const FRAME_MS = 80;

/**
 * One step advances by at most this much real time, so that the replay doesn't jump after a stall or in a hidden tab.
 */
const LONGEST_STEP_MS = 1000;

/** Moves the replay on while it plays. It stops at `endMs`, and goes live when it catches up with the present. */
export function usePlayback(isWaiting: boolean, endMs = Number.POSITIVE_INFINITY): void {
  const isPlaying = useReplay((replay) => replay.isPlaying);
  useEffect(() => {
    if (!isPlaying || isWaiting) return;
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const { atMs, speed } = useReplay.getState();
      const nextMs = (atMs ?? 0) + Math.min(LONGEST_STEP_MS, performance.now() - lastMs) * speed;
      lastMs = performance.now();
      if (atMs === null || nextMs >= serverNowMs()) goLive();
      else if (nextMs >= endMs) useReplay.setState({ atMs: endMs, isPlaying: false });
      else goTo(nextMs);
    }, FRAME_MS);
    return () => clearInterval(timer);
  }, [isPlaying, isWaiting, endMs]);
}
