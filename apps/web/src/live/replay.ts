import { instant, instantAt, type TimeTravel } from "@gripboard/contract";
import { create } from "zustand";

type Replay = {
  /** The instant that is asked for. Null is live. */
  atMs: number | null;
  /** As it was known then, and not as it was. */
  asKnown: boolean;
  speed: number;
  isPlaying: boolean;
};

export const useReplay = create<Replay>(() => ({ atMs: null, asKnown: false, speed: 10, isPlaying: false }));

export const goLive = (): void => useReplay.setState({ atMs: null, isPlaying: false });

export const goTo = (atMs: number): void => useReplay.setState({ atMs: Math.round(atMs) });

/** How the API, and the page's own address, name an instant. */
export const timeTravelOf = ({ atMs, asKnown }: Pick<Replay, "atMs" | "asKnown">): TimeTravel =>
  atMs === null ? {} : { [asKnown ? "knownAt" : "at"]: instantAt(atMs) };

export function replayIn(search: URLSearchParams): Pick<Replay, "atMs" | "asKnown"> | undefined {
  const [at, knownAt] = ["at", "knownAt"].map((name) => instant.safeParse(search.get(name)).data);
  const asked = knownAt ?? at;
  return asked ? { atMs: Date.parse(asked), asKnown: knownAt !== undefined } : undefined;
}

/** An address within the app, at the instant that is being replayed. */
export function inReplay(path: string, query: [name: string, value: string][] = []): string {
  const search = new URLSearchParams([...query, ...Object.entries(timeTravelOf(useReplay.getState()))]);
  return `${path}?${search}`.replace(/\?$/, "").replaceAll("%3A", ":");
}

/** `inReplay`, for a link that must keep up with the replay. */
export function useReplayLinks(): typeof inReplay {
  useReplay();
  return inReplay;
}
