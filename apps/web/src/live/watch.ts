/* What the screens want to be kept up to date. The connection asks the server for that and no more. */
import type { Id } from "@gripboard/contract";
import { useEffect } from "react";
import { create } from "zustand";

type Watch = {
  /** Null for every region, and undefined until the user's choice is known. */
  regionId: Id | null | undefined;
  /** An id stands here once for each component that shows the incident. */
  openedIds: Id[];
  /** Whether a screen shows something from beyond the border that only the whole overview has. */
  looksBeyond: boolean;
};

export const useWatch = create<Watch>(() => ({ regionId: undefined, openedIds: [], looksBeyond: false }));

export function watchedRegionId(): Id | null {
  const { regionId, looksBeyond } = useWatch.getState();
  return looksBeyond ? null : (regionId ?? null);
}

/** Has an incident loaded whole and kept live, wherever it is, until the returned function is called. */
export function openIncident(id: Id): () => void {
  useWatch.setState(({ openedIds }) => ({ openedIds: [...openedIds, id] }));
  return () => useWatch.setState(({ openedIds }) => ({ openedIds: openedIds.toSpliced(openedIds.indexOf(id), 1) }));
}

export function useOpenedIncidents(ids: Id[]): void {
  const key = JSON.stringify(ids);
  useEffect(() => {
    const closers = JSON.parse(key).map(openIncident);
    return () => {
      for (const close of closers) close();
    };
  }, [key]);
}

export function useLookBeyond(isNeeded: boolean): void {
  useEffect(() => {
    if (!isNeeded) return;
    useWatch.setState({ looksBeyond: true });
    return () => useWatch.setState({ looksBeyond: false });
  }, [isNeeded]);
}
