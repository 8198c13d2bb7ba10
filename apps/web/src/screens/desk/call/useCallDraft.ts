import type { Call } from "@gripboard/contract";
import { useMutation } from "@tanstack/react-query";
import { NEW_CALL } from "../../../features/queue/new-call.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useForm } from "../../../ui/useForm.ts";
import { holdKeysDuring } from "../../../ui/useShortcuts.ts";
import { useSelection } from "../state/useSelection.ts";
import { actionsOf, draftOf } from "./draft.ts";
import type { Outcome } from "./submit.ts";
import { submitCall } from "./submit.ts";

/** The state behind the call form: what has been typed, and sending it off. */
export function useCallDraft(call: Call | undefined) {
  const { select } = useSelection();
  const lookups = useLookups();
  const form = useForm(call ? `call ${call.id}` : NEW_CALL, draftOf(call, lookups));
  const { values: draft, touched, update } = form;
  const actions = actionsOf(draft, lookups);
  const choseResponse = "choices" in touched || "scale" in touched || "type" in touched;

  const submission = useMutation({
    mutationFn: (outcome: Outcome) =>
      holdKeysDuring(submitCall({ draft, actions, call, choseResponse, remember: update }, outcome)),
    onSuccess({ incidentId }) {
      form.discard();
      select({ incident: incidentId ?? undefined }, { replace: true });
    },
  });

  return {
    form,
    actions,
    submission,
    submit: (outcome: Outcome) => !submission.isPending && submission.mutate(outcome),
  };
}
