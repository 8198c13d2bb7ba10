import { type Action, type Assignment, isOpenAction } from "@gripboard/contract";
import { Button, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useMay } from "../../session/session.ts";
import { PriorityMark, ServiceMark } from "../../ui/marks.tsx";
import { Elapsed } from "../../ui/time.tsx";
import { ActionMenu } from "./ActionMenu.tsx";
import { AssignmentRow } from "./AssignmentRow.tsx";
import { Candidates } from "./Candidates.tsx";
import css from "./incident.module.css";

type Props = { action: Action; assignments: Assignment[]; offered: boolean; onOffer(): void; onSent(): void };

export function ActionCard({ action, assignments, offered, onOffer, onSent }: Props) {
  const { t } = useTranslation();
  const { label, serviceOfKind } = useLookups();
  const mayAct = useMay("dispatch") && isOpenAction(action);
  const name = label("action-kinds", action.kind);
  const pending = action.state === "pending";
  const details = [action.diagnosis, label("address-kinds", action.addressKind)].filter(Boolean).join(" · ");

  return (
    <section className={css.card} aria-label={name} data-offered={offered}>
      <header>
        <PriorityMark priority={action.priority} />
        <ServiceMark service={serviceOfKind(action.kind)} />
        <h3>{name}</h3>
        <span className={css.state} data-pending={pending}>
          {label("action-results", action.result) || t(`action.states.${action.state}`)}{" "}
          {pending && <Elapsed since={action.raisedAt} />}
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
      {offered && <Candidates action={action} onSent={onSent} />}
      {mayAct && (
        <footer>
          {!offered && (
            <Button
              size="compact-sm"
              variant={pending ? "filled" : "subtle"}
              leftSection={<IconPlus size="0.9rem" />}
              onClick={onOffer}
            >
              {t(pending ? "action.send" : "action.sendAnother")}
            </Button>
          )}
          <ActionMenu action={action} teamsOnIt={assignments.filter(({ endedAt }) => !endedAt).length} />
        </footer>
      )}
    </section>
  );
}
