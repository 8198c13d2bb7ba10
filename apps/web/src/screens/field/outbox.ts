import { ApiError, type Id, type Instant, instantAt, type Problem, type RequestOf } from "@gripboard/contract";
import { create } from "zustand";
import { serverNowMs } from "../../live/store.ts";
import { api, isRefusal, newIdempotencyKey, TIMEOUT_MS } from "../../server/api.ts";

type DeedName =
  | "reportStatus"
  | "reportProgress"
  | "chooseHospital"
  | "raiseSignal"
  | "reportCounts"
  | "createDrawing"
  | "completeMeasurement";

/** Something that the crew did, as the request that tells the server. */
export type Deed<Name extends DeedName = DeedName> = { [Each in Name]: { name: Each; request: RequestOf<Each> } }[Name];

/** An item that was `sent` stays until the job has been read again, so that the page never shows the state before it. */
export type Item = Deed & {
  key: string;
  userId: Id;
  doneAt: Instant;
  state: "waiting" | "sent" | "refused";
  failures: number;
  problem?: Problem;
};

/** Each item is stored by itself, so that two tabs never write over each other's. */
const PREFIX = "outbox ";

/** An item that the server keeps failing on must not hold up the rest for good. */
const MAX_FAILURES = 3;

const stored = (): Item[] =>
  Object.entries(localStorage)
    .flatMap(([key, text]): Item[] => (key.startsWith(PREFIX) ? [JSON.parse(text)] : []))
    .sort((a, b) => Date.parse(a.doneAt) - Date.parse(b.doneAt));

/** The items of whoever has used this phone, in the order in which they were done. */
export const useOutbox = create<Item[]>(stored);

const reload = () => useOutbox.setState(stored(), true);
window.addEventListener("storage", reload);

function save(item: Item): void {
  localStorage.setItem(PREFIX + item.key, JSON.stringify(item));
  reload();
}

export function drop(items: Item[]): void {
  for (const { key } of items) localStorage.removeItem(PREFIX + key);
  if (items.length > 0) reload();
}

export const itemsOf = (userId: Id, state: Item["state"]): Item[] =>
  stored().filter((item) => item.userId === userId && item.state === state);

export function enqueue(userId: Id, deedAt: (observedAt: Instant) => Deed): void {
  const last = itemsOf(userId, "waiting").at(-1);
  const doneAt = instantAt(Math.max(Math.round(serverNowMs()), last ? Date.parse(last.doneAt) + 1 : 0));
  save({ ...deedAt(doneAt), key: newIdempotencyKey(), userId, doneAt, state: "waiting", failures: 0 });
}

const send = <Name extends DeedName>({ name, request }: Deed<Name>, idempotencyKey: string) =>
  api.call(name, request, { idempotencyKey, signal: AbortSignal.timeout(TIMEOUT_MS) });

/** Sends what is waiting, in order. It throws where an item has to be tried again, since the rest must wait for it. */
export async function sendWaiting(userId: Id): Promise<void> {
  for (const item of itemsOf(userId, "waiting")) {
    try {
      await send(item, item.key);
      save({ ...item, state: "sent" });
    } catch (error) {
      if (!(error instanceof ApiError) || [401, 429, 503].includes(error.problem.status)) throw error;
      const failures = item.failures + 1;
      const givesUp = !isRefusal(error, "internal") || failures >= MAX_FAILURES;
      save({ ...item, failures, problem: error.problem, state: givesUp ? "refused" : "waiting" });
      if (!givesUp) throw error;
    }
  }
}
