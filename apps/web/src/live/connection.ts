import { type Change, isEntityName } from "@gripboard/contract";
import { api, noticeSignOut, queryClient, refresh, TIMEOUT_MS } from "../server/api.ts";
import { followUp } from "./follow-up.ts";
import { listen, pauseBeforeRetry } from "./socket.ts";
import { applyChanges, applyPositions, forgetPicture, showPicture, useLive } from "./store.ts";

type Cursor = { seq: number; recordedAt: string | null };

/** A command's entries arrive back to back, and are shown together. */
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
      // A refused handshake doesn't say why. It may be that the session has ended.
      refresh("getSession");
    } catch (error) {
      noticeSignOut(error);
    }
    if (stopped.aborted) return;
    useLive.setState({ link: "lost" });
    await pauseBeforeRetry();
  }
}

/** What belongs to a closed incident has left the picture, and an entry holds only what changed. */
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
  // Whatever else was read before may have changed in entries that this picture has jumped over.
  if (useLive.getState().heardAtMs) queryClient.invalidateQueries();
  showPicture(picture);
  return { seq: picture.seq, recordedAt: picture.seqRecordedAt };
}

/** Resolves when the socket ends: with the place to resume from, or without when the picture must be loaded anew. */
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
