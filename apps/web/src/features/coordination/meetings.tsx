import type { Meeting, Note, WholeIncident } from "@gripboard/contract";
import { heldMeetings } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import type { LookupIndex } from "../../server/lookups.ts";
import { formatMinutes } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./coordination.module.css";

/** A command team's label starts with its short name. */
export const teamNameOf = ({ label }: LookupIndex, team: string | null): string =>
  label("command-teams", team).split(":")[0] ?? "";

/** The decisions, the newest first. */
export const decisionsOf = ({ notes }: WholeIncident): Note[] =>
  notes
    .filter(({ kind }) => kind === "decision")
    .sort((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);

export function Countdown({ meeting: { plannedAt, heldAt } }: { meeting: Meeting }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const leftMs = Date.parse(plannedAt ?? "") - useNow(5);
  if (heldAt || !plannedAt) return t("meetings.since", { time: compactTime(heldAt ?? 0) });
  const words = {
    time: compactTime(plannedAt),
    span: formatMinutes(Math.ceil(Math.abs(leftMs) / MINUTE_MS) * MINUTE_MS, t),
  };
  return (
    <span className={leftMs < 0 ? `figures ${css.late}` : "figures"}>
      {t(leftMs < 0 ? "meetings.late" : "meetings.in", words)}
    </span>
  );
}

export const previousMeeting = ({ meetings }: WholeIncident, { team, heldAt }: Meeting) =>
  heldMeetings(meetings).findLast((each) => each.team === team && (!heldAt || each.heldAt < heldAt));
