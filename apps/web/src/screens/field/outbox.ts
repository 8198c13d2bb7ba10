import { ApiError, type Id, type Instant, instantAt, type Problem, type RequestOf } from "@gripboard/contract";
import { create } from "zustand";
import { serverNowMs } from "../../live/store.ts";
import { api, isRefusal, newIdempotencyKey, TIMEOUT_MS } from "../../server/api.ts";
import { setPhotoId } from "./images.ts";

type OutboxRoute =
  | "reportStatus"
  | "finishJob"
  | "reportProgress"
  | "chooseHospital"
  | "raiseSignal"
  | "reportCounts"
  | "createDrawing"
  | "completeMeasurement"
  | "sendMessage"
  | "acknowledgeMessage"
  | "answerPageByLink"
  | "setAvailability"
  | "addPhoto"
  | "addPerson"
  | "editPerson"
  | "transportPerson";

/** Something that the crew did, as the API request that reports it. */
export type OutboxRequest<Name extends OutboxRoute = OutboxRoute> = {
  [Each in Name]: { name: Each; request: RequestOf<Each> };
}[Name];

/**
 * A request with its delivery state. A `sent` item stays until the job has been fetched again, so that the page never
 * flips back to the earlier state. Phones keep these across upgrades, so the stored fields must stay readable.
 */
export type OutboxItem = OutboxRequest & {
  key: string;
  userId: Id;
  doneAt: Instant;
  state: "waiting" | "sent" | "refused";
  failures: number;
  problem?: Problem;
  /** A status waits for a few seconds, in which the crew can undo it. */
  isHeld?: boolean;
};

/** Each item has its own localStorage key, so that two tabs never overwrite each other's items. */
const PREFIX = "outbox ";

/** After this many server errors an item counts as refused, so that it doesn't block the outbox forever. */
const MAX_FAILURES = 3;

const readItems = (): OutboxItem[] =>
  Object.entries(localStorage)
    .flatMap(([key, text]): OutboxItem[] => (key.startsWith(PREFIX) ? [JSON.parse(text)] : []))
    .sort((a, b) => Date.parse(a.doneAt) - Date.parse(b.doneAt));

/** The outbox items of every user of this phone, oldest first. */
export const useOutbox = create<OutboxItem[]>(readItems);

const reload = () => useOutbox.setState(readItems(), true);
window.addEventListener("storage", reload);

function save(item: OutboxItem): void {
  localStorage.setItem(PREFIX + item.key, JSON.stringify(item));
  reload();
}

export function removeItems(items: OutboxItem[]): void {
  for (const { key } of items) localStorage.removeItem(PREFIX + key);
  if (items.length > 0) reload();
}

export const itemsOf = (userId: Id, state: OutboxItem["state"]): OutboxItem[] =>
  readItems().filter((item) => item.userId === userId && item.state === state);

const UNDO_MS = 5000;

let undoTimer: ReturnType<typeof setTimeout> | undefined;

/** Ends the chance to undo, so that the item is sent. */
export function releaseHeld(): void {
  clearTimeout(undoTimer);
  for (const item of readItems().filter(({ isHeld }) => isHeld)) save({ ...item, isHeld: false });
}

export const undoHeld = (): void => removeItems(readItems().filter(({ isHeld }) => isHeld));

export function enqueue(
  userId: Id,
  requestAt: (observedAt: Instant) => OutboxRequest,
  { canUndo = false, key = newIdempotencyKey() } = {},
): void {
  releaseHeld();
  const last = itemsOf(userId, "waiting").at(-1);
  const doneAt = instantAt(Math.max(Math.round(serverNowMs()), last ? Date.parse(last.doneAt) + 1 : 0));
  save({
    ...requestAt(doneAt),
    key,
    userId,
    doneAt,
    state: "waiting",
    failures: 0,
    ...(canUndo && { isHeld: true }),
  });
  if (canUndo) undoTimer = setTimeout(releaseHeld, UNDO_MS);
}

export const isSendable = ({ state, isHeld }: OutboxItem): boolean => state === "waiting" && !isHeld;

const send = <Name extends OutboxRoute>({ name, request }: OutboxRequest<Name>, idempotencyKey: string) =>
  api.call(name, request, { idempotencyKey, keepalive: document.hidden, signal: AbortSignal.timeout(TIMEOUT_MS) });

/**
 * Sends emergency signals and orders to withdraw first, and then the other items in order. It throws when an item must be retried, so that
 * later items don't overtake it.
 */
export async function sendWaiting(userId: Id): Promise<void> {
  const isSignal = (item: OutboxItem) =>
    Number(item.name === "raiseSignal" || (item.name === "sendMessage" && item.request.body.kind === "withdraw"));
  const items = itemsOf(userId, "waiting").filter(isSendable);
  for (const item of items.sort((a, b) => isSignal(b) - isSignal(a))) {
    try {
      const result = await send(item, item.key);
      if (item.name === "addPhoto" && "id" in result) await setPhotoId(item.key, result.id);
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
