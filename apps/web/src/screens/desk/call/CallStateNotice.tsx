import type { Call } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay, useSession } from "../../../session/session.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { useSelection } from "../state/useSelection.ts";
import { HOLD_SECONDS } from "./useHold.ts";

/** Tells the user who has taken a call, or that it has been attached or dismissed. */
export function CallStateNotice({ call }: { call: Call }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { select } = useSelection();
  const { user } = useSession();
  const mayDispatch = useMay("dispatch");
  const take = useCommand("takeCall");
  const { id, incidentId, dismissReason, takenBy, takenById } = call;

  if (dismissReason)
    return <Notice>{t("log.call.dismissed", { reason: label("dismiss-reasons", dismissReason) })}</Notice>;
  if (incidentId) {
    return (
      <Notice button={t("call.showIncident")} onClick={() => select({ incident: incidentId })}>
        {t("call.taken", { incidentId })}
      </Notice>
    );
  }
  if (!takenBy || takenById === user.id) return null;
  return (
    <Notice
      button={mayDispatch ? t("call.takeOver") : undefined}
      onClick={() => take.send({ params: { id }, body: { takeOver: true, holdSeconds: HOLD_SECONDS } })}
    >
      {t("call.heldBy", { name: takenBy })}
    </Notice>
  );
}
