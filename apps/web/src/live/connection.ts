import type { Id, LiveMessage, WholeIncident } from "@gripboard/contract";
import { type Change, isEntityName, MAX_WATCHED_INCIDENTS, PARTS_FOR_ALL_DESKS } from "@gripboard/contract";
import { api, queryClient, refresh, refreshSessionIfSignedOut, withTimeLimit } from "../server/api.ts";
import { seenEntries } from "../server/seen-entries.ts";
import { createIncidentLoader, loadOpenIncident } from "./opened-incidents.ts";
import { listen, pauseBeforeRetry } from "./socket.ts";
import { applyChanges, applyPositions, resetLiveStore, showPicture, useLive } from "./store.ts";
import { updateQueries } from "./update-queries.ts";
import { useWatch, watchedRegionId } from "./watch.ts";
import { checkForOpenedDetails } from "./widened-details.ts";

/** What the feed is asked for: the entries after `seq`, of one region and of some incidents beyond it. */
type Subscription = { seq: number; recordedAt: string | null; regionId: Id | null; incidentIds: Set<Id> };

/** Why the feed has ended. It resumes after `lost` and `widened`, and needs a new picture after `stale`. */
type Ending = "lost" | "widened" | "stale";

/**
 * The screens' wishes are checked this often. An incident that the picture lacks is given that long to arrive by itself,
 * as a new one does.
 */
const CHECK_MS = 300;

/** The entries of one command arrive in quick succession, so they are batched for this long and drawn together. */
const BATCH_MS = 20;

/** Loads the picture and follows the feed until the returned function is called. */
export function connect(): () => void {
  const stop = new AbortController();
  stayConnected(stop.signal);
  return () => {
    stop.abort();
    resetLiveStore();
    seenEntries.seq = undefined;
  };
}

async function stayConnected(stopped: AbortSignal): Promise<void> {
  let subscription: Subscription | undefined;
  while (!stopped.aborted) {
    try {
      subscription ??= await loadPicture(stopped);
      const ending = await followFeed(subscription, stopped);
      if (ending === "stale") subscription = undefined;
      if (ending !== "lost") continue;
      // A browser doesn't tell why a WebSocket was refused, so the session is checked in case it has ended.
      refresh("getSession");
    } catch (error) {
      refreshSessionIfSignedOut(error);
    }
    if (stopped.aborted) return;
    useLive.setState({ connection: "lost" });
    await pauseBeforeRetry();
    // The region may have been deleted meanwhile, and the feed then refuses it for ever.
    if (subscription?.regionId !== null) refresh("getView");
  }
}

const openedIds = (): Id[] => [...new Set(useWatch.getState().openedIds)].slice(0, MAX_WATCHED_INCIDENTS);

async function loadPicture(stopped: AbortSignal): Promise<Subscription> {
  const regionId = watchedRegionId();
  const query = { region: regionId ?? undefined };
  const picture = await api.call("getOverview", { query }, { signal: withTimeLimit(stopped) });
  // The opened incidents are shown together with the new picture, so that no screen loses its incident in between.
  // A screen can open another meanwhile, as it does after a merge.
  const askedIds = new Set<Id>();
  const opened: (WholeIncident | undefined)[] = [];
  for (let ids = openedIds(); ids.length > 0; ids = openedIds().filter((id) => !askedIds.has(id))) {
    for (const id of ids) askedIds.add(id);
    opened.push(...(await Promise.all(ids.map((id) => loadOpenIncident(id, stopped)))));
  }
  // Reloading the picture skips entries of the feed, so any cached query may be out of date.
  if (useLive.getState().heardAtMs) queryClient.invalidateQueries();
  showPicture(
    picture,
    opened.filter((incident) => incident !== undefined),
  );
  seenEntries.seq = picture.seq;
  return { seq: picture.seq, recordedAt: picture.seqRecordedAt, regionId, incidentIds: new Set(openedIds()) };
}

const isMove = (event: string) => /\.(moved|attached)$/.test(event);
const reachesAllDesks = (entity: string) => PARTS_FOR_ALL_DESKS.some((name) => name === entity);

const seemsToBeMissing = ({ event, entity, id }: Change): boolean =>
  (isMove(event) || reachesAllDesks(entity)) && isEntityName(entity) && !useLive.getState().present[entity].has(id);

/** Whether a change brings in something that the picture lacks. An entry holds only the changed fields. */
function needsPictureReload({ event, entity, id, incidentId }: Change, { regionId }: Subscription): boolean {
  if (!isEntityName(entity)) return false;
  const { present } = useLive.getState();
  const hasIncident = incidentId === null || present.incident.has(incidentId);
  if (isMove(event) && hasIncident) return !present[entity].has(id);
  return event === "incident.reopened" || (regionId !== null && reachesAllDesks(entity) && !hasIncident);
}

const queryOf = ({ seq, recordedAt, regionId, incidentIds }: Subscription): Record<string, string> => ({
  after: String(seq),
  ...(recordedAt && { recordedAt }),
  ...(regionId && { region: String(regionId) }),
  ...(regionId && incidentIds.size > 0 && { incidents: [...incidentIds].join() }),
});

/** Applies the feed until it ends, and moves the subscription along with it. */
async function followFeed(subscription: Subscription, stopped: AbortSignal): Promise<Ending> {
  const run = new AbortController();
  const loader = createIncidentLoader(run.signal);
  const batch: Change[] = [];
  let ending: Ending = "lost";

  function end(reason: Ending): void {
    if (ending !== "stale") ending = reason;
    run.abort();
  }

  function applyBatch(): void {
    const changes = batch.splice(0);
    if (changes.length === 0 || stopped.aborted) return;
    // Changes that don't fold leave a picture that can't be trusted, so the server is asked for a new one.
    applyChanges(changes, () => end("stale"));
    loader.hear(changes);
    checkForOpenedDetails(changes, run.signal, () => end("stale"));
    for (const change of changes) updateQueries(change);
    seenEntries.seq = changes.at(-1)?.seq;
  }

  function keepUpWithScreens(mayWiden: boolean): void {
    const { regionId, incidentIds } = subscription;
    const { present, wholeIds } = useLive.getState();
    if (regionId !== watchedRegionId()) end("stale");
    for (const id of openedIds()) {
      if (wholeIds.has(id) || run.signal.aborted) continue;
      if (present.incident.has(id) || (regionId && incidentIds.has(id))) loader.load(id);
      else if (regionId && mayWiden) {
        incidentIds.add(id);
        // A new picture forgets the incidents that have been closed on screen since the last one.
        end(incidentIds.size > MAX_WATCHED_INCIDENTS ? "stale" : "widened");
      }
    }
  }

  function hear(message: LiveMessage): "go on" | "stop" {
    if (message.type === "positions") {
      if (useLive.getState().connection === "lost")
        queryClient.invalidateQueries({ predicate: ({ state }) => Boolean(state.error) });
      applyPositions(message.now, message.items);
      return "go on";
    }
    // What seems to be missing may be waiting in the batch.
    if (message.type === "change" && seemsToBeMissing(message)) applyBatch();
    if (message.type === "reset" || needsPictureReload(message, subscription)) return "stop";
    Object.assign(subscription, { seq: message.seq, recordedAt: message.recordedAt });
    if (batch.push(message) === 1) setTimeout(applyBatch, BATCH_MS);
    return "go on";
  }

  const stop = () => run.abort();
  stopped.addEventListener("abort", stop);
  const closing = listen(queryOf(subscription), run.signal, hear);
  const timer = setInterval(() => keepUpWithScreens(true), CHECK_MS);
  const unsubscribe = useWatch.subscribe(() => keepUpWithScreens(false));
  keepUpWithScreens(false);
  if ((await closing) !== "lost") end("stale");
  applyBatch();
  clearInterval(timer);
  unsubscribe();
  stopped.removeEventListener("abort", stop);
  stop();
  return ending;
}
