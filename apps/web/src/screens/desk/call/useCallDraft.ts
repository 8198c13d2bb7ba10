import type { Call } from "@gripboard/contract";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useDraft, useHasDraft } from "../../../ui/useDraft.ts";
import { useSelection } from "../state/useSelection.ts";
import { draftOf } from "./draft.ts";
import { type Outcome, submitCall } from "./submit.ts";

/** The state behind the call form: what has been typed, taking the call, and sending it off. */
export function useCallDraft(call: Call | undefined) {
  const { select } = useSelection();
  const name = `call ${call?.id ?? "new"}`;
  const [restored, setRestored] = useState(useHasDraft(name) && !call);
  const { draft, update, discard } = useDraft(name, draftOf(call, useLookups()));
  // A refusal needs no notification, because the form already shows that a colleague has taken the call.
  const taking = useCommand("takeCall", { inlineError: true });

  const submission = useMutation({
    mutationFn: (outcome: Outcome) => submitCall({ draft, call, remember: update }, outcome),
    onSuccess({ incidentId }) {
      discard();
      select({ incident: incidentId ?? undefined }, { replace: true });
    },
  });

  return {
    draft,
    update,
    restored,
    submission,
    submit: (outcome: Outcome) => !submission.isPending && submission.mutate(outcome),
    take(): void {
      if (call?.state === "unprocessed" && !call.takenBy && !taking.busy)
        taking.send({ params: { id: call.id }, body: {} });
    },
    clear(): void {
      discard();
      setRestored(false);
    },
  };
}
