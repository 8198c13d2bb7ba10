import type { Change } from "@gripboard/contract";
import { type Id, worldOf } from "@gripboard/contract";
import { create } from "zustand";
import { listen, pauseBeforeRetry } from "../../live/socket.ts";
import { resetLiveStore, serverNowMs, useLive } from "../../live/store.ts";
import { api, isRefusal, refreshSessionIfSignedOut, TIMEOUT_MS, withTimeLimit } from "../../server/api.ts";
import { sendFixes, teamsWithUnsentFixes } from "./fixes.ts";
import { sendImages } from "./images.ts";
import { useOfflineStore } from "./offline-store.ts";
import { isSendable, itemsOf, releaseHeld, removeItems, sendWaiting, useOutbox } from "./outbox.ts";
import { withJob } from "./recent-jobs.ts";
import { effectOf } from "./view-changes.ts";

/** How the last exchange with the server went. */
export const useSyncStatus = create<{ state: "connecting" | "online" | "offline"; error?: unknown }>(() => ({
  state: "connecting",
}));

const TICK_MS = 5000;

/** The feed announces every change, so this refresh only matters when a message was missed. */
const IDLE_REFRESH_MS = 30_000;

/**
 * The clock is only corrected from a response that came this quickly, because a slower one says too little about the
 * server's time.
 */
const MAX_CLOCK_ROUND_TRIP_MS = 3000;

const withTimeout = () => ({ signal: AbortSignal.timeout(TIMEOUT_MS) });

/** Copies the crew's team and job into the live store, because the map layers and the clock read from there. */
function copyToLiveStore(): void {
  const { view, clockOffsetMs } = useOfflineStore.getState();
  const { team, job } = view ?? {};
  useLive.setState({
    clockOffsetMs,
    world: worldOf({ ...job?.incident, incidents: job ? [job.incident] : [], teams: team ? [team] : [] }),
    positions: new Map(team?.position ? [[team.id, team.position]] : []),
  });
}

/** Keeps the live store to the crew's own job, until the returned function is called. */
export function showOnlyOwnJob(): () => void {
  const unsubscribe = useOfflineStore.subscribe(copyToLiveStore);
  copyToLiveStore();
  return () => {
    unsubscribe();
    resetLiveStore();
  };
}

/** Sends the outbox and fetches the crew's job whenever needed, until the returned function is called. */
export function startSync(userId: Id): () => void {
  const stop = new AbortController();
  let running = false;
  let isSyncRequested = false;
  let listsAreCurrent = false;
  let isOutdated = false;
  /** Set during a run that only the timer asked for. A busy server may keep that waiting, so any news breaks it off. */
  let poll: AbortController | undefined;

  async function readJob(): Promise<void> {
    isOutdated = false;
    const sent = itemsOf(userId, "sent");
    const askedMs = Date.now();
    const view = await api.call(
      "getField",
      {},
      poll ? { signal: withTimeLimit(poll.signal), isPoll: true } : withTimeout(),
    );
    const tookMs = Date.now() - askedMs;
    if (stop.signal.aborted) return;
    const clock = tookMs < MAX_CLOCK_ROUND_TRIP_MS && { clockOffsetMs: Date.parse(view.at) - askedMs - tookMs / 2 };
    useOfflineStore.setState(({ recentJobs }) => ({ view, ...clock, recentJobs: withJob(recentJobs, view) }));
    removeItems(sent);
  }

  async function syncOnce(): Promise<void> {
    if (!useOfflineStore.getState().lookups) await readLists();
    await sendWaiting(userId);
    sendImages(userId);
    await readJob();
    useSyncStatus.setState({ state: "online", error: undefined });
    for (const teamId of teamsWithUnsentFixes()) await sendFixes(teamId);
    if (!listsAreCurrent) await readLists();
  }

  async function readLists(): Promise<void> {
    const lists = {
      lookups: await api.call("getLookups", {}, withTimeout()),
      maps: await api.call("listMaps", {}, withTimeout()),
    };
    if (!stop.signal.aborted) useOfflineStore.setState(lists);
    listsAreCurrent = true;
  }

  function sync(): void {
    poll?.abort();
    keepSyncing();
  }

  async function keepSyncing(): Promise<void> {
    isSyncRequested = true;
    if (running) return;
    running = true;
    while (isSyncRequested && !stop.signal.aborted) {
      isSyncRequested = false;
      await syncOnce().catch((error) => {
        if (poll?.signal.aborted) return;
        refreshSessionIfSignedOut(error);
        const hasNoTeam = isRefusal(error, "no-team");
        if (hasNoTeam) useOfflineStore.setState({ view: undefined });
        useSyncStatus.setState({ state: hasNoTeam ? "online" : "offline", error });
      });
      poll = undefined;
    }
    running = false;
  }

  function takeChange(change: Change): void {
    const { view } = useOfflineStore.getState();
    const effect = view ? effectOf(view, change) : "now";
    if (change.entity === "lookup") listsAreCurrent = false;
    if (effect === "soon") isOutdated = true;
    if (typeof effect === "object") useOfflineStore.setState({ view: effect });
    // An answer that is under way may be from before the change.
    if (effect === "now" || (running && effect !== "never")) sync();
  }

  async function keepListening(): Promise<void> {
    while (!stop.signal.aborted) {
      let isFirst = true;
      await listen({ only: "crew" }, stop.signal, (message) => {
        if (message.type === "change") takeChange(message);
        if (isFirst || message.type === "reset") sync();
        isFirst = false;
        return "go on";
      });
      // After the socket closes, a request shows whether the whole connection is gone.
      if (!isFirst) sync();
      await pauseBeforeRetry();
    }
  }

  const ticker = setInterval(() => {
    const { view, sharesPosition } = useOfflineStore.getState();
    // Other teams' acknowledgements don't come through this phone's feed.
    const awaitsOthers = view?.messages?.some(
      ({ fromTeamId, urgent, settledAt }) => fromTeamId === view.team.id && urgent && !settledAt,
    );
    const isMoving = view?.job?.approach || view?.measurements.length || sharesPosition || awaitsOthers;
    const isIdle = view && !isMoving && !isOutdated && useSyncStatus.getState().state === "online";
    if (poll || (isIdle && serverNowMs() - Date.parse(view.at) <= IDLE_REFRESH_MS)) return;
    if (!running && useSyncStatus.getState().state === "online") poll = new AbortController();
    keepSyncing();
  }, TICK_MS);
  const unsubscribe = useOutbox.subscribe(
    (items, before) => items.filter(isSendable).length > before.filter(isSendable).length && sync(),
  );
  // A page that goes out of view may be frozen, and would hold a status for ever.
  addEventListener("visibilitychange", releaseHeld, { signal: stop.signal });
  for (const type of ["online", "offline", "visibilitychange"]) addEventListener(type, sync, { signal: stop.signal });
  releaseHeld();
  sync();
  keepListening();

  return () => {
    stop.abort();
    clearInterval(ticker);
    unsubscribe();
    useSyncStatus.setState({ state: "connecting", error: undefined });
  };
}
