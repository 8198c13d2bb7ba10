import type { Action } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { placeOf } from "../../ui/format.ts";
import { CallMark, DoneMark, PriorityMark, ServiceMark, StatusMark } from "../../ui/marks.tsx";
import { Elapsed } from "../../ui/time.tsx";
import { useSelection } from "../useSelection.ts";
import css from "./queue.module.css";
import type { Row } from "./queue.ts";

type Props = { row: Row; selected: boolean; atCursor: boolean; gone: boolean };

export function QueueRow({ row, selected, atCursor, gone }: Props) {
  const { t } = useTranslation();
  const { titleOf, serviceOfKind } = useLookups();
  const { select } = useSelection();

  const action = "action" in row ? row.action : undefined;
  const subject = "call" in row ? { ...row.call, title: null, startedAt: row.call.receivedAt } : row.incident;
  const mark = action ? <PriorityMark priority={action.priority} /> : "call" in row ? <CallMark /> : <DoneMark />;

  return (
    <button
      data-cursor={atCursor}
      type="button"
      className={css.row}
      aria-current={selected}
      disabled={gone}
      onClick={() => select(row.selection)}
    >
      {mark}
      <span className={css.line}>
        <span className={css.title}>{titleOf(subject) || t("call" in row ? "call.untyped" : "incident.untitled")}</span>
        <Elapsed since={action?.raisedAt ?? subject.startedAt} />
      </span>
      {action ? <ServiceMark service={serviceOfKind(action.kind)} /> : <span />}
      <span className={css.line}>
        <span className={css.place}>
          {"incident" in row && `#${row.incident.id} · `}
          {placeOf(subject) || t("call.noLocation")}
        </span>
        {action?.state === "in-progress" && <TeamsOn action={action} />}
      </span>
    </button>
  );
}

function TeamsOn({ action }: { action: Action }) {
  const { t } = useTranslation();
  const world = useWorld();
  const [first, ...others] = [...world.assignment.values()]
    .filter(({ actionId, endedAt }) => actionId === action.id && !endedAt)
    .flatMap(({ teamId }) => world.team.get(teamId) ?? []);
  if (!first) return <span className={css.teams}>{t("queue.needsResult")}</span>;
  return (
    <span className={css.teams}>
      {first.callSign}
      {others.length > 0 && ` +${others.length}`}
      <StatusMark status={first.status} />
    </span>
  );
}
