import { type Id, isOpenAction, type WholeIncident } from "@gripboard/contract";
import { useState } from "react";
import { stagesIn } from "../../../features/queue/stages.ts";
import { useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useHasService } from "../../../session/session.ts";
import { useSelection } from "../state/useSelection.ts";

/**
 * Decides which action shows its candidate teams, and so gets the number keys. Only the user changes this: if a
 * colleague serves that action first, a key meant for it must not send a team to the next action.
 */
export function useCandidateOffer(incident: WholeIncident) {
  const chosenId = useSelection().selected.action;
  const lookups = useLookups();
  const hasService = useHasService();
  const open = incident.actions.filter(
    (action) => isOpenAction(action) && hasService(lookups.serviceOfKind(action.kind)),
  );
  const stageOf = stagesIn(useWorld(), lookups, useNow(5));
  const pendingIds = open.filter((action) => stageOf(action) === "waiting").map(({ id }) => id);

  const [offer, setOffer] = useState<{ chosenId?: Id; actionId?: Id; extra?: boolean }>();
  const settled = offer && offer.chosenId === chosenId;
  const first = chosenId ?? pendingIds[0];
  if (!settled && first) setOffer({ chosenId, actionId: first });

  const offered = open.find(({ id }) => id === offer?.actionId);
  const isWaiting = offered !== undefined && pendingIds.includes(offered.id);
  const show = (actionId: Id | undefined, extra = false) => setOffer({ chosenId, actionId, extra });
  return {
    actionId: isWaiting || offer?.extra ? offered?.id : undefined,
    offer: (actionId: Id) => show(actionId, !pendingIds.includes(actionId)),
    moveOn: () => show(pendingIds.find((id) => id !== offered?.id)),
    /** Offers teams for the selected action first, and then for each open action in turn. */
    offerAnother() {
      const showing = offered && (isWaiting || offer?.extra);
      const next = showing ? open[(open.indexOf(offered) + 1) % open.length] : (offered ?? open[0]);
      show(next?.id, !pendingIds.includes(next?.id ?? 0));
    },
  };
}
