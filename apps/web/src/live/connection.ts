import { type Change, CLOSE_SIGNED_OUT, HEARTBEAT_MS, isEntityName, liveMessage } from "@gripboard/contract";
import { api, noticeSignOut, queryClient, refresh, TIMEOUT_MS } from "../server/api.ts";
import { followUp } from "./follow-up.ts";
import { applyChanges, applyPositions, forgetPicture, showPicture, useLive } from "./store.ts";

type Cursor = { seq: number; recordedAt: string | null };

/** Two heartbeats missed. A cable that is pulled closes no socket, so silence is the only sign. */
const SILENCE_MS = HEARTBEAT_MS * 2.5;
const RETRY_MS = 1000;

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
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS * (0.5 + Math.random())));
  }
}

/** What belongs to a closed incident has left the picture, and an entry holds only what changed. */
function bringsBack({ event, entity, id }: Change): boolean {
  const isMissing = isEntityName(entity) && !useLive.getState().world[entity].has(id);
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
function follow(from: Cursor, stopped: AbortSignal): Promise<Cursor | undefined> {
  const url = new URL(`/api/live?after=${from.seq}`, location.href.replace(/^http/, "ws"));
  if (from.recordedAt) url.searchParams.set("recordedAt", from.recordedAt);
  const socket = new WebSocket(url);
  const gathered: Change[] = [];
  let cursor = from;

  function show(): void {
    const changes = gathered.splice(0);
    if (changes.length === 0 || stopped.aborted) return;
    applyChanges(changes);
    for (const change of changes) followUp(change);
  }

  return new Promise((resolve) => {
    const lose = () => end(cursor);
    let watchdog = setTimeout(lose, SILENCE_MS);
    function end(next: Cursor | undefined): void {
      clearTimeout(watchdog);
      stopped.removeEventListener("abort", lose);
      Object.assign(socket, { onmessage: null, onclose: null }).close();
      show();
      resolve(next);
    }

    stopped.addEventListener("abort", lose);
    socket.onclose = ({ code }) => end(code === CLOSE_SIGNED_OUT ? undefined : cursor);
    socket.onmessage = ({ data }) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(lose, SILENCE_MS);
      const message = liveMessage.safeParse(JSON.parse(data)).data;
      if (message?.type === "positions") {
        if (useLive.getState().link === "lost")
          queryClient.invalidateQueries({ predicate: ({ state }) => Boolean(state.error) });
        return applyPositions(message.now, message.items);
      }
      if (message?.type !== "change" || bringsBack(message)) return end(undefined);
      cursor = { seq: message.seq, recordedAt: message.recordedAt };
      if (gathered.push(message) === 1) setTimeout(show, GATHER_MS);
    };
  });
}
