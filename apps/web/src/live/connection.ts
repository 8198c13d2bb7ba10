import { type Change, isEntityName } from "@gripboard/contract";
import { api, queryClient, refresh, refreshSessionIfSignedOut, withTimeLimit } from "../server/api.ts";
import { seenEntries } from "../server/seen-entries.ts";
import { listen, pauseBeforeRetry } from "./socket.ts";
import { applyChanges, applyPositions, resetLiveStore, showPicture, useLive } from "./store.ts";
import { updateQueries } from "./update-queries.ts";

type Cursor = { seq: number; recordedAt: string | null };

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
  let cursor: Cursor | undefined;
  while (!stopped.aborted) {
    try {
      cursor = await followFeed(cursor ?? (await loadPicture(stopped)), stopped);
      if (!cursor) continue;
      // A browser doesn't tell why a WebSocket was refused, so the session is checked in case it has ended.
      refresh("getSession");
    } catch (error) {
      refreshSessionIfSignedOut(error);
    }
    if (stopped.aborted) return;
    useLive.setState({ connection: "lost" });
    await pauseBeforeRetry();
  }
}

/**
 * Whether the change needs data that the picture no longer has. Closed incidents are dropped from the picture, and an
 * entry holds only the changed fields.
 */
function needsPictureReload({ event, entity, id }: Change): boolean {
  const isMissing = isEntityName(entity) && !useLive.getState().present[entity].has(id);
  return event === "incident.reopened" || (event.endsWith(".moved") && isMissing);
}

async function loadPicture(stopped: AbortSignal): Promise<Cursor> {
  const picture = await api.call("getPicture", {}, { signal: withTimeLimit(stopped) });
  // Reloading the picture skips entries of the feed, so any cached query may be out of date.
  if (useLive.getState().heardAtMs) queryClient.invalidateQueries();
  showPicture(picture);
  seenEntries.seq = picture.seq;
  return { seq: picture.seq, recordedAt: picture.seqRecordedAt };
}

/**
 * Applies the feed until the socket closes. Returns the cursor to resume from, or undefined when the picture must be
 * reloaded.
 */
async function followFeed(from: Cursor, stopped: AbortSignal): Promise<Cursor | undefined> {
  const batch: Change[] = [];
  let cursor = from;

  let isUnreadable = false;

  function applyBatch(): void {
    const changes = batch.splice(0);
    if (changes.length === 0 || stopped.aborted) return;
    // Changes that don't fold leave a picture that can't be trusted, so the server is asked for a new one.
    applyChanges(changes, () => {
      isUnreadable = true;
    });
    for (const change of changes) updateQueries(change);
    seenEntries.seq = changes.at(-1)?.seq;
  }

  const query = { after: String(from.seq), ...(from.recordedAt && { recordedAt: from.recordedAt }) };
  const closeReason = await listen(query, stopped, (message) => {
    if (isUnreadable) return "stop";
    if (message.type === "positions") {
      if (useLive.getState().connection === "lost")
        queryClient.invalidateQueries({ predicate: ({ state }) => Boolean(state.error) });
      applyPositions(message.now, message.items);
      return "go on";
    }
    if (message.type === "reset" || needsPictureReload(message)) return "stop";
    cursor = { seq: message.seq, recordedAt: message.recordedAt };
    if (batch.push(message) === 1) setTimeout(applyBatch, BATCH_MS);
    return "go on";
  });
  applyBatch();
  return closeReason === "lost" && !isUnreadable ? cursor : undefined;
}
