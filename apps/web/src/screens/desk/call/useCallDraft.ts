import { type Call, surgeTestOf } from "@gripboard/contract";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { NEW_CALL } from "../../../features/queue/new-call.ts";
import { isUrgent } from "../../../features/queue/stages.ts";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { showNotice } from "../../../ui/show-notice.ts";
import { useForm } from "../../../ui/useForm.ts";
import { holdKeysDuring } from "../../../ui/useShortcuts.ts";
import { useSelection } from "../state/useSelection.ts";
import { actionsOf, draftOf } from "./draft.ts";
import type { Outcome } from "./submit.ts";
import { submitCall } from "./submit.ts";

/** The state behind the call form: what has been typed, and sending it off. */
export function useCallDraft(call: Call | undefined) {
  const { t } = useTranslation();
  const { select } = useSelection();
  const lookups = useLookups();
  const form = useForm(call ? `call ${call.id}` : NEW_CALL, draftOf(call, lookups));
  const { values: draft, touched, update } = form;
  const actions = actionsOf(draft, lookups);
  const choseResponse = "choices" in touched || "scale" in touched || "type" in touched;

  const isRoutine = !actions.some(({ priority = "" }) => isUrgent(lookups.urgencyOf(priority)));
  const surge = [...useWorld().surge.values()].find((each) => isRoutine && surgeTestOf(each)(draft));

  const submission = useMutation({
    mutationFn: (outcome: Outcome) =>
      holdKeysDuring(submitCall({ draft, actions, call, choseResponse, remember: update }, outcome)),
    onSuccess({ incidentId }, { to }) {
      form.discard();
      // No team is chosen for a surge's job now, so the desk is free for the next call.
      const isFolded = surge && to === "open";
      if (isFolded) showNotice(t("surge.added", { incidentId, name: surge.name }), "done");
      select(isFolded ? { surge: surge.id } : { incident: incidentId ?? undefined }, { replace: true });
    },
  });

  return {
    form,
    actions,
    /** The surge that this call would be a routine job of. */
    surge,
    submission,
    submit: (outcome: Outcome) => !submission.isPending && submission.mutate(outcome),
  };
}
