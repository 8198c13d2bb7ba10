import { type Change, isEntityName } from "@gripboard/contract";
import { api, noticeSignOut, queryClient, refresh, TIMEOUT_MS } from "../server/api.ts";
import { followUp } from "./follow-up.ts";
import { listen, pauseBeforeRetry } from "./socket.ts";
import { applyChanges, applyPositions, forgetPicture, showPicture, useLive } from "./store.ts";

type Cursor = { seq: number; recordedAt: string | null };

/** The entries of one command arrive in quick succession, so they are batched for this long and drawn together. */
const GATHER_MS = 20;

/** Loads the picture and follows the feed until the returned function is called. */
export function connect(): () => void {
  const stop = new AbortController();
  keepFollowing(stop.signal);
  return () => {
    stop.abort();
    forgetPicture();
  };
}

async function keepFollowing(stopped: AbortSignal): Promise<void> {
  let cursor: Cursor | undefined;
  while (!stopped.aborted) {
    try {
      cursor = await follow(cursor ?? (await loadPicture(stopped)), stopped);
      if (!cursor) continue;
      // A browser doesn't tell why a WebSocket was refused, so the session is checked in case it has ended.
      refresh("getSession");
    } catch (error) {
      noticeSignOut(error);
    }
    if (stopped.aborted) return;
    useLive.setState({ link: "lost" });
    await pauseBeforeRetry();
  }
}

/**
 * Whether the change needs data that the picture no longer has. Closed incidents are dropped from the picture, and an
 * entry holds only the changed fields.
 */
function bringsBack({ event, entity, id }: Change): boolean {
  const isMissing = isEntityName(entity) && !useLive.getState().present[entity].has(id);
  return event === "incident.reopened" || (event.endsWith(".moved") && isMissing);
}

async function loadPicture(stopped: AbortSignal): Promise<Cursor> {
  const picture = await api.call(
    "getPicture",
    {},
    { signal: AbortSignal.any([stopped, AbortSignal.timeout(TIMEOUT_MS)]) },
  );
  // Reloading the picture skips entries of the feed, so any cached query may be out of date.
  if (useLive.getState().heardAtMs) queryClient.invalidateQueries();
  showPicture(picture);
  return { seq: picture.seq, recordedAt: picture.seqRecordedAt };
}

/**
 * Applies the feed until the socket closes. Returns the cursor to resume from, or undefined when the picture must be
 * reloaded.
 */
async function follow(from: Cursor, stopped: AbortSignal): Promise<Cursor | undefined> {
  const gathered: Change[] = [];
  let cursor = from;

  function show(): void {
    const changes = gathered.splice(0);
    if (changes.length === 0 || stopped.aborted) return;
    applyChanges(changes);
    for (const change of changes) followUp(change);
  }

  const query = { after: String(from.seq), ...(from.recordedAt && { recordedAt: from.recordedAt }) };
  const ending = await listen(query, stopped, (message) => {
    if (message.type === "positions") {
      if (useLive.getState().link === "lost")
        queryClient.invalidateQueries({ predicate: ({ state }) => Boolean(state.error) });
      applyPositions(message.now, message.items);
      return "go on";
    }
    if (message.type === "reset" || bringsBack(message)) return "stop";
    cursor = { seq: message.seq, recordedAt: message.recordedAt };
    if (gathered.push(message) === 1) setTimeout(show, GATHER_MS);
    return "go on";
  });
  show();
  return ending === "lost" ? cursor : undefined;
}
