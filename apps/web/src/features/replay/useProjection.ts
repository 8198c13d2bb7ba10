import { instantAt, Projector, REPLAY_CHUNK_MS } from "@gripboard/contract";
import { queryOptions, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useLayoutEffect, useRef } from "react";
import { useLocation, useSearch } from "wouter";
import { goLive, inReplay, replayIn, useReplay } from "../../live/replay.ts";
import { serverNowMs, showFrame } from "../../live/store.ts";
import { api, queryClient } from "../../server/api.ts";

const KEY = "reel";

/** The hours around the one that is shown are fetched ahead, so that dragging needn't wait. */
const NEIGHBOURS = [1, -1, 2, -2];

const reelOptions = (hour: number) =>
  queryOptions({
    queryKey: [KEY, hour],
    queryFn: async () =>
      new Projector(
        await api.call("getReel", {
          query: { from: instantAt(hour * REPLAY_CHUNK_MS), to: instantAt((hour + 1) * REPLAY_CHUNK_MS) },
        }),
      ),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });

/** Shows the instant that is asked for, for as long as it is mounted. Until its hour has come in, it `isWaiting`. */
export function useProjection() {
  useAddress();
  const { atMs, asKnown } = useReplay();
  const isLive = atMs === null;
  const hour = Math.floor((atMs ?? 0) / REPLAY_CHUNK_MS);
  const { data, error, refetch, isFetching } = useQuery({ ...reelOptions(hour), enabled: !isLive });
  // The reel of this very hour ends when it was fetched.
  const isBeyond = atMs !== null && data !== undefined && atMs > Date.parse(data.reel.to) + SLACK_MS;

  useLayoutEffect(() => {
    if (atMs === null) showFrame(null);
    else if (data && !isBeyond) showFrame(data.frameAt(atMs, asKnown));
  }, [atMs, asKnown, data, isBeyond]);
  useEffect(() => {
    if (isBeyond && !isFetching && !error) refetch();
  }, [isBeyond, isFetching, error, refetch]);
  useEffect(() => {
    const hours =
      isLive || !data
        ? []
        : NEIGHBOURS.map((step) => hour + step).filter((other) => other * REPLAY_CHUNK_MS < serverNowMs());
    for (const other of hours) queryClient.prefetchQuery(reelOptions(other));
  }, [isLive, hour, data]);
  // Late entries change the past too, so each replay starts from what is known now.
  useEffect(() => (isLive ? undefined : () => queryClient.removeQueries({ queryKey: [KEY] })), [isLive]);

  return { isWaiting: !isLive && (!data || isBeyond), error, refetch };
}

/** This computer's idea of the server's time can be a little ahead. */
const SLACK_MS = 1000;

/** Browsers limit how often a page may rewrite its address. */
const WRITE_EVERY_MS = 500;

/** Keeps the address and the replay in step, both ways. */
function useAddress(): void {
  const [path, navigate] = useLocation();
  const search = useSearch();
  const asked = replayIn(new URLSearchParams(search));
  const [askedMs = null, askedAsKnown] = [asked?.atMs, asked?.asKnown];
  const writtenMs = useRef<number | null>(undefined);

  useLayoutEffect(() => {
    const isOwn = askedMs === writtenMs.current;
    writtenMs.current = undefined;
    if (isOwn) return;
    if (askedMs === null || askedMs > serverNowMs()) goLive();
    else useReplay.setState({ atMs: askedMs, asKnown: askedAsKnown });
  }, [askedMs, askedAsKnown]);

  const write = useEffectEvent(() => {
    const others = [...new URLSearchParams(location.search)].filter(([name]) => name !== "at" && name !== "knownAt");
    writtenMs.current = useReplay.getState().atMs;
    navigate(inReplay(path, others) + location.hash, { replace: true });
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
