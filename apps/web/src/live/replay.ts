import { instant, instantAt, type TimeTravel } from "@gripboard/contract";
import { create } from "zustand";

type Replay = {
  /** The time that is being replayed, or null when the screen is live. */
  atMs: number | null;
  /** Shows only what had been recorded by that time, without later corrections. */
  asKnown: boolean;
  speed: number;
  isPlaying: boolean;
};

export const useReplay = create<Replay>(() => ({ atMs: null, asKnown: false, speed: 10, isPlaying: false }));

export const goLive = (): void => useReplay.setState({ atMs: null, isPlaying: false });

export const goTo = (atMs: number): void => useReplay.setState({ atMs: Math.round(atMs) });

/** The query parameter for the replay time, which the API and the page's URL share. */
export const replayQueryOf = ({ atMs, asKnown }: Pick<Replay, "atMs" | "asKnown">): TimeTravel =>
  atMs === null ? {} : { [asKnown ? "knownAt" : "at"]: instantAt(atMs) };

export function parseReplayQuery(search: URLSearchParams): Pick<Replay, "atMs" | "asKnown"> | undefined {
  const at = instant.safeParse(search.get("at")).data;
  const knownAt = instant.safeParse(search.get("knownAt")).data;
  const requested = knownAt ?? at;
  return requested ? { atMs: Date.parse(requested), asKnown: knownAt !== undefined } : undefined;
}

/** Builds a URL within the app that keeps the current replay time. */
export function replayUrl(path: string, query: [name: string, value: string][] = []): string {
  const search = new URLSearchParams([...query, ...Object.entries(replayQueryOf(useReplay.getState()))]);
  return `${path}?${search}`.replace(/\?$/, "").replaceAll("%3A", ":");
}

/** Returns `replayUrl` and redraws the component when the replay time changes, so that its links stay current. */
export function useReplayUrl(): typeof replayUrl {
  useReplay();
  return replayUrl;
}
