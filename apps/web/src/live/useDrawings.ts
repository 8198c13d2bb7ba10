import { BLOCKED_ROAD, type Drawing, isInForce } from "@gripboard/contract";
import { useMemo } from "react";
import { useLive } from "./store.ts";
import { useNow } from "./useNow.ts";

export const isClosure = ({ type }: Drawing): boolean => type === BLOCKED_ROAD;

/** The drawings of this moment. No entry tells that one has lapsed, so the clock does. */
export function useDrawings(): Drawing[] {
  const drawings = useLive(({ world }) => world.drawing);
  const nowMs = useNow(5);
  return useMemo(() => [...drawings.values()].filter((drawing) => isInForce(drawing, nowMs)), [drawings, nowMs]);
}

export const useClosures = (): Drawing[] => useDrawings().filter(isClosure);
