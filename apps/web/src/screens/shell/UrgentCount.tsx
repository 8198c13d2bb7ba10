import { isDue, isHeld, urgencyIn } from "@gripboard/contract";
import { Badge } from "@mantine/core";
import { use } from "react";
import { useTranslation } from "react-i18next";
import { isUrgent } from "../../features/queue/stages.ts";
import { useWaitingCalls } from "../../features/queue/useWaitingCalls.ts";
import { useLive } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { LookupsContext } from "../../server/lookups.ts";

/** How many urgent calls and incidents wait now, for a dispatcher who isn't looking at the queue. */
export function UrgentCount() {
  const { t } = useTranslation();
  const lists = use(LookupsContext);
  const nowMs = useServerNow(5);
  const present = useLive((live) => live.present);
  const region = useLive((live) => live.region);
  const incidentIds = [...present.action.values()].flatMap((action) => {
    const incident = present.incident.get(action.incidentId);
    const waits = action.state === "pending" && isDue(action, nowMs) && !isHeld(action, nowMs);
    const counts = waits && lists && incident && isUrgent(urgencyIn(lists, action.priority));
    return counts && region?.contains(incident) !== false ? incident.id : [];
  });
  const count = useWaitingCalls().filter((call) => call.isUrgent).length + new Set(incidentIds).size;
  return (
    count > 0 && (
      <Badge
        component="span"
        size="sm"
        color="#cf222e"
        ml={4}
        px={6}
        aria-hidden
        title={t("queue.urgentWaiting", { count })}
      >
        {count}
      </Badge>
    )
  );
}
