import { BLOCKED_ROAD, type Drawing, isInForce } from "@gripboard/contract";
import { useMemo } from "react";
import { useLive } from "./store.ts";
import { useNow } from "./useNow.ts";

export const isClosure = ({ type }: Drawing): boolean => type === BLOCKED_ROAD;

/**
 * The drawings that are in force. They are checked against the clock, because a drawing expires without a journal
 * entry.
 */
export function useDrawings(): Drawing[] {
  const drawings = useLive(({ world }) => world.drawing);
  const nowMs = useNow(5);
  return useMemo(() => [...drawings.values()].filter((drawing) => isInForce(drawing, nowMs)), [drawings, nowMs]);
}

export const useClosures = (): Drawing[] => useDrawings().filter(isClosure);
