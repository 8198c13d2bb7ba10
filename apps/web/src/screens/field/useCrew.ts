import type { FieldView, Instant } from "@gripboard/contract";
import { useSession } from "../../session/session.ts";
import { useKept } from "./kept.ts";
import { briefOf } from "./news.ts";
import { type Deed, enqueue, useOutbox } from "./outbox.ts";
import { standingOf } from "./standing.ts";

export type Crew = ReturnType<typeof useCrew>;

/** The crew's current state, and the functions through which the field page adds to the outbox. */
export function useCrew(view: FieldView) {
  const userId = useSession().user.id;
  const own = (items = useOutbox.getState()) => items.filter((item) => item.userId === userId);
  const items = own(useOutbox());

  function act(deedAt: (observedAt: Instant) => Deed): void {
    enqueue(userId, deedAt);
  }

  /** Queues a request and marks the job as seen, so that the crew's own change doesn't ring as news. */
  function answer(deedAt: (observedAt: Instant) => Deed): void {
    act(deedAt);
    useKept.setState({ seen: briefOf(standingOf(view, own()).task) });
  }

  const answering = useKept((kept) => kept.answering);
  const withdrawn = view.measurements.some(({ id }) => id === answering?.id) ? undefined : answering;
  const measurements = [...(withdrawn ? [withdrawn] : []), ...view.measurements].filter(
    ({ id }) =>
      !items.some(
        (item) => item.name === "completeMeasurement" && item.state !== "refused" && item.request.params.id === id,
      ),
  );
  return { ...view, ...standingOf(view, items), measurements, withdrawn, items, act, answer };
}
