import {
  type Action,
  type Assignment,
  dueAt,
  fillsNeed,
  isOpenAction,
  type Report,
  servesAction,
} from "@gripboard/contract";
import { Button, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { describeTransport } from "../../../features/incidents/describe-transport.ts";
import { isUrgent, roundTeamIds, stagesIn } from "../../../features/queue/stages.ts";
import { useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useHasService, useMay } from "../../../session/session.ts";
import { PriorityBadge, ServiceBadge } from "../../../ui/badges.tsx";
import { Elapsed, Time, useTimeFormat } from "../../../ui/time.tsx";
import { ActionEditor } from "./ActionEditor.tsx";
import { AssignmentRow } from "./AssignmentRow.tsx";
import { Candidates } from "./Candidates.tsx";
import { FinishMenu } from "./FinishMenu.tsx";
import { HoldButton, ReleaseButton } from "./Hold.tsx";
import css from "./incident.module.css";
import { ProgressReporter } from "./ProgressReporter.tsx";

type Props = {
  action: Action;
  assignments: Assignment[];
  reports: Report[];
  /** Whether the F key finishes this action. */
  hasFinishKey: boolean;
  offered: boolean;
  onOffer(): void;
  onSent(): void;
};

export function ActionCard({ action, assignments, reports, hasFinishKey, offered, onOffer, onSent }: Props) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { label, serviceOfKind } = lookups;
  const { dayAndTime } = useTimeFormat();
  const world = useWorld();
  const teams = world.team;
  const mayDispatch = useMay("dispatch");
  const maySend = useHasService()(serviceOfKind(action.kind));
  const name = label("action-kinds", action.kind);
  const open = isOpenAction(action);
  const pending = action.state === "pending";
  const stage = stagesIn(world, lookups, useNow(5))(action);
  const waiting = stage === "waiting";
  const team = teams.get(roundTeamIds(world).get(action.id) ?? 0)?.callSign;

  const sent = assignments.filter(servesAction).map(({ teamId }) => teams.get(teamId)?.type);
  const needs = action.needs.map(
    ({ type, count }) =>
      `${label("team-types", type)} ${sent.filter((each) => fillsNeed(lookups.find("team-types", each ?? null), type)).length}/${count}`,
  );
  const planned =
    action.plannedAt &&
    pending &&
    t(action.destination ? "transport.sendAt" : "action.plannedFor", { time: dayAndTime(action.plannedAt) });
  const until = action.heldUntil && t("hold.heldUntil", { time: dayAndTime(action.heldUntil) });
  const held = stage === "held" ? [action.holdReason, until] : [];
  const transport = describeTransport(action, t, dayAndTime);
  const details = [
    ...held,
    planned,
    transport,
    action.diagnosis,
    label("address-kinds", action.addressKind),
    ...(open ? needs : []),
  ]
    .filter(Boolean)
    .join(" · ");

  return (
    <section className={css.card} aria-label={name} data-offered={offered}>
      <header>
        <PriorityBadge priority={action.priority} />
        <ServiceBadge service={serviceOfKind(action.kind)} />
        <h3>{name}</h3>
        <span className={css.state} data-pending={waiting && isUrgent(lookups.urgencyOf(action.priority))}>
          {label("action-results", action.result) ||
            t(
              stage === "held" || stage === "planned"
                ? `queue.${stage}`
                : stage === "onRound"
                  ? "queue.stages.onRound"
                  : `action.states.${action.state}`,
              { team },
            )}{" "}
          {waiting && <Elapsed since={dueAt(action)} />}
        </span>
      </header>
      {details && (
        <Text size="sm" className={`typed ${css.part}`}>
          {details}
        </Text>
      )}
      {assignments.map((assignment) => (
        <AssignmentRow key={assignment.id} assignment={assignment} />
      ))}
      {reports.map(
        ({ id, reportedAt, text }) =>
          text && (
            <p key={id} className={css.report}>
              <Time at={reportedAt} /> <span className="typed">{text}</span>
            </p>
          ),
      )}
      {offered && <Candidates action={action} onSent={onSent} />}
      {mayDispatch && (
        <footer>
          {open && maySend && !offered && (
            <Button
              size="compact-sm"
              variant={waiting ? "filled" : "subtle"}
              leftSection={<IconPlus size="0.9rem" />}
              onClick={onOffer}
            >
              {t("fields.team")}
            </Button>
          )}
          {stage === "held" && <ReleaseButton actionIds={[action.id]} variant="subtle" />}
          {waiting && <HoldButton actionIds={[action.id]} variant="subtle" />}
          <ProgressReporter action={action} />
          <ActionEditor action={action} />
          {open && (
            <FinishMenu
              action={action}
              hasKey={hasFinishKey}
              teamsOnIt={assignments.filter(({ endedAt }) => !endedAt).length}
            />
          )}
        </footer>
      )}
    </section>
  );
}
