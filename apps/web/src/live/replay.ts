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
export const timeTravelOf = ({ atMs, asKnown }: Pick<Replay, "atMs" | "asKnown">): TimeTravel =>
  atMs === null ? {} : { [asKnown ? "knownAt" : "at"]: instantAt(atMs) };

export function replayIn(search: URLSearchParams): Pick<Replay, "atMs" | "asKnown"> | undefined {
  const [at, knownAt] = ["at", "knownAt"].map((name) => instant.safeParse(search.get(name)).data);
  const asked = knownAt ?? at;
  return asked ? { atMs: Date.parse(asked), asKnown: knownAt !== undefined } : undefined;
}

/** Builds a URL within the app that keeps the current replay time. */
export function inReplay(path: string, query: [name: string, value: string][] = []): string {
  const search = new URLSearchParams([...query, ...Object.entries(timeTravelOf(useReplay.getState()))]);
  return `${path}?${search}`.replace(/\?$/, "").replaceAll("%3A", ":");
}

/** Returns `replayUrl` and redraws the component when the replay time changes, so that its links stay current. */
export function useReplayLinks(): typeof inReplay {
  useReplay();
  return inReplay;
}
