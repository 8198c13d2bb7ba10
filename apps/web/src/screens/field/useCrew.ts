import type { FieldView, Id, Instant, RequestOf } from "@gripboard/contract";
import { useEffect } from "react";
import { useSession } from "../../session/session.ts";
import { contactStateOf } from "./contact-state.ts";
import { crewStateOf } from "./crew-state.ts";
import { summariseJob } from "./job-changes.ts";
import { useOfflineStore } from "./offline-store.ts";
import { enqueue, type OutboxRequest, undoHeld, useOutbox } from "./outbox.ts";
import { startSync } from "./sync.ts";

export type Crew = ReturnType<typeof useCrew>;

/** The crew's current state, and the functions through which the field page adds to the outbox. */
export function useCrew(view: FieldView) {
  const userId = useSession().user.id;
  const ownItems = (items = useOutbox.getState()) => items.filter((item) => item.userId === userId);
  const items = ownItems(useOutbox());

  function queueRequest(requestAt: (observedAt: Instant) => OutboxRequest, options?: { key: string }): void {
    enqueue(userId, requestAt, options);
  }

  /** The crew's own change must not ring as news. */
  const markJobSeen = () =>
    useOfflineStore.setState(({ lookups }) => ({
      seen: summariseJob(crewStateOf(view, ownItems()).assignedJob, lookups),
    }));

  function queueJobResponse(requestAt: (observedAt: Instant) => OutboxRequest, options?: { canUndo: boolean }): void {
    enqueue(userId, requestAt, options);
    markJobSeen();
  }

  function undo(): void {
    undoHeld();
    markJobSeen();
  }

  const acknowledge = (id: Id) =>
    queueRequest((observedAt) => ({
      name: "acknowledgeMessage",
      request: { params: { id }, body: { teamId: view.team.id, observedAt } },
    }));

  const tell = (body: RequestOf<"sendMessage">["body"]) =>
    queueRequest((observedAt) => ({
      name: "sendMessage",
      request: { body: { ...body, fromTeamId: view.team.id, observedAt } },
    }));

  const answering = useOfflineStore((state) => state.answering);
  const withdrawn = view.measurements.some(({ id }) => id === answering?.id) ? undefined : answering;
  const measurements = [...(withdrawn ? [withdrawn] : []), ...view.measurements].filter(
    ({ id }) =>
      !items.some(
        (item) => item.name === "completeMeasurement" && item.state !== "refused" && item.request.params.id === id,
      ),
  );
  return {
    ...view,
    ...crewStateOf(view, items),
    ...contactStateOf(view, items),
    userId,
    measurements,
    withdrawn,
    items,
    queueRequest,
    queueJobResponse,
    undo,
    acknowledge,
    tell,
  };
}

/** Keeps the phone's copy of the job up to date, and its outbox going, on whichever screen the crew is. */
export function useCrewSync(): void {
  const { user, timeZone, exercise } = useSession();
  useEffect(() => void useOfflineStore.setState({ session: { user, timeZone, exercise } }), [user, timeZone, exercise]);
  useEffect(() => startSync(user.id), [user.id]);
}
