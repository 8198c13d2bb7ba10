import { useTranslation } from "react-i18next";
import { ServiceBadge, StatusBadge } from "../../../ui/badges.tsx";
import { formatDuration } from "../../../ui/format.ts";
import css from "./queue.module.css";
import type { ServiceState } from "./useServiceStates.ts";

/** With more services than this, their call signs don't fit on the line. */
const MAX_NAMED = 2;

export function ServiceStates({ states }: { states: ServiceState[] }) {
  const { t } = useTranslation();
  return states.map(({ key, service, stage, priority, teams, status, delaySeconds }) => (
    <span key={key} className={css.service} data-stage={stage}>
      <ServiceBadge service={service} />
      {priority && `${priority} `}
      {delaySeconds !== undefined && <b className={`figures ${css.late}`}>+{formatDuration(delaySeconds)}</b>}
      {status
        ? states.length <= MAX_NAMED && teams
        : stage && t(stage === "inProgress" ? "queue.needsResult" : `queue.stages.${stage}`, { team: teams })}
      {status && <StatusBadge status={status} />}
    </span>
  ));
}
