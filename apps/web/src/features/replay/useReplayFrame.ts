import { instantAt, Projector, REPLAY_CHUNK_MS } from "@gripboard/contract";
import { queryOptions, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useLayoutEffect, useRef } from "react";
import { useLocation, useSearch } from "wouter";
import { goLive, parseReplayQuery, replayUrl, useReplay } from "../../live/replay.ts";
import { serverNowMs, showFrame } from "../../live/store.ts";
import { api, queryClient } from "../../server/api.ts";

const REPLAY_CHUNK_KEY = "replayChunk";

/** The chunks around the current one are prefetched, so that dragging the slider doesn't wait. */
const NEIGHBOURS = [1, -1, 2, -2];

const chunkOptions = (hour: number) =>
  queryOptions({
    queryKey: [REPLAY_CHUNK_KEY, hour],
    queryFn: async () =>
      new Projector(
        await api.call("getReel", {
          query: { from: instantAt(hour * REPLAY_CHUNK_MS), to: instantAt((hour + 1) * REPLAY_CHUNK_MS) },
        }),
      ),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });

/**
 * Loads the replay chunk for the requested time and shows its frame. `isWaiting` is true until the chunk has arrived.
 */
export function useReplayFrame() {
  useReplayInUrl();
  const { atMs, asKnown } = useReplay();
  const isLive = atMs === null;
  const hour = Math.floor((atMs ?? 0) / REPLAY_CHUNK_MS);
  const { data, error, refetch, isFetching } = useQuery({ ...chunkOptions(hour), enabled: !isLive });
  // The chunk of the current hour ends at the time it was fetched, so it must be fetched again when the replay passes
  // that.
  const isPastChunkEnd = atMs !== null && data !== undefined && atMs > Date.parse(data.chunk.to) + SLACK_MS;

  useLayoutEffect(() => {
    if (atMs === null) showFrame(null);
    else if (data && !isPastChunkEnd) showFrame(data.frameAt(atMs, asKnown));
  }, [atMs, asKnown, data, isPastChunkEnd]);
  useEffect(() => {
    if (isPastChunkEnd && !isFetching && !error) refetch();
  }, [isPastChunkEnd, isFetching, error, refetch]);
  useEffect(() => {
    const hours =
      isLive || !data
        ? []
        : NEIGHBOURS.map((step) => hour + step).filter((other) => other * REPLAY_CHUNK_MS < serverNowMs());
    for (const other of hours) queryClient.prefetchQuery(chunkOptions(other));
  }, [isLive, hour, data]);
  // Backdated entries change the past, so cached chunks are dropped when a replay ends.
  useEffect(() => (isLive ? undefined : () => queryClient.removeQueries({ queryKey: [REPLAY_CHUNK_KEY] })), [isLive]);

  return { isWaiting: !isLive && (!data || isPastChunkEnd), error, refetch };
}

/** The browser's estimate of the server's time may be this far ahead. */
const SLACK_MS = 1000;

/** The URL is updated at most this often, because browsers limit calls to the history API. */
const WRITE_EVERY_MS = 500;

/** Keeps the replay time and the URL in sync, in both directions. */
function useReplayInUrl(): void {
  const [path, navigate] = useLocation();
  const search = useSearch();
  const inUrl = parseReplayQuery(new URLSearchParams(search));
  const urlMs = inUrl?.atMs ?? null;
  const urlAsKnown = inUrl?.asKnown;
  const writtenMs = useRef<number | null>(undefined);

  useLayoutEffect(() => {
    const isOwn = urlMs === writtenMs.current;
    writtenMs.current = undefined;
    if (isOwn) return;
    if (urlMs === null || urlMs > serverNowMs()) goLive();
    else useReplay.setState({ atMs: urlMs, asKnown: urlAsKnown });
  }, [urlMs, urlAsKnown]);

  const write = useEffectEvent(() => {
    const others = [...new URLSearchParams(location.search)].filter(([name]) => name !== "at" && name !== "knownAt");
    writtenMs.current = useReplay.getState().atMs;
    navigate(replayUrl(path, others) + location.hash, { replace: true });
  });
  useLayoutEffect(() => {
    let timer: number | undefined;
    const unsubscribe = useReplay.subscribe(() => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        write();
      }, WRITE_EVERY_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
      goLive();
      showFrame(null);
    };
  }, []);
}
