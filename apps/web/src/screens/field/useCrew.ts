import type { FieldView, Instant } from "@gripboard/contract";
import { useSession } from "../../session/session.ts";
import { crewStateOf } from "./crew-state.ts";
import { summariseJob } from "./job-changes.ts";
import { useOfflineStore } from "./offline-store.ts";
import { enqueue, type OutboxRequest, useOutbox } from "./outbox.ts";

export type Crew = ReturnType<typeof useCrew>;

/** The crew's current state, and the functions through which the field page adds to the outbox. */
export function useCrew(view: FieldView) {
  const userId = useSession().user.id;
  const ownItems = (items = useOutbox.getState()) => items.filter((item) => item.userId === userId);
  const items = ownItems(useOutbox());

  function queueRequest(requestAt: (observedAt: Instant) => OutboxRequest): void {
    enqueue(userId, requestAt);
  }

  /** Queues a request and marks the job as seen, so that the crew's own change doesn't ring as news. */
  function queueJobResponse(requestAt: (observedAt: Instant) => OutboxRequest): void {
    queueRequest(requestAt);
    useOfflineStore.setState({ seen: summariseJob(crewStateOf(view, ownItems()).assignedJob) });
  }

  const answering = useOfflineStore((state) => state.answering);
  const withdrawn = view.measurements.some(({ id }) => id === answering?.id) ? undefined : answering;
  const measurements = [...(withdrawn ? [withdrawn] : []), ...view.measurements].filter(
    ({ id }) =>
      !items.some(
        (item) => item.name === "completeMeasurement" && item.state !== "refused" && item.request.params.id === id,
      ),
  );
  return { ...view, ...crewStateOf(view, items), measurements, withdrawn, items, queueRequest, queueJobResponse };
}
