import { openTasks } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { formatMinutes, joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { AddTaskButton, TaskRows } from "./TaskRows.tsx";

export function TasksTab() {
  const { t } = useTranslation();
  const { tasks } = useIncidentContext().incident;
  const finished = tasks.filter(({ state }) => state !== "open").reverse();
  return (
    <>
      <Section title={t("tasks.open")} tools={<AddTaskButton variant="filled" />}>
        <TaskRows tasks={openTasks(tasks)} />
      </Section>
      <Checklist />
      {finished.length > 0 && (
        <Section title={t("tasks.finished")}>
          <TaskRows tasks={finished} />
        </Section>
      )}
    </>
  );
}

/** What the disaster type and the GRIP level suggest, and isn't a task yet. */
function Checklist() {
  const { t } = useTranslation();
  const { active, labelOf, label } = useLookups();
  const { incident, params, mayDispatch } = useIncidentContext();
  const { disasterType, gripLevel, tasks } = incident;
  const add = useCommand("addChecklistItems");
  const items = active("checklist-items").filter(
    (item) =>
      (!item.disasterType || `${disasterType}.`.startsWith(`${item.disasterType}.`)) &&
      Number(item.gripLevel) <= gripLevel &&
      !tasks.some(({ checklistItem }) => checklistItem === item.code),
  );
  if (items.length === 0 || !mayDispatch) return null;
  const button = (text: string, name: string, codes: string[]) => (
    <Button
      size="compact-sm"
      variant="default"
      flex="none"
      aria-label={name}
      disabled={add.busy}
      onClick={() => add.send({ params, body: { codes } })}
    >
      {text}
    </Button>
  );
  return (
    <Section
      title={t("tasks.checklist")}
      tools={button(
        t("tasks.addAll"),
        t("tasks.addAll"),
        items.map(({ code }) => code),
      )}
    >
      <Rows>
        {items.map((item) => (
          <Row
            key={item.code}
            title={labelOf(item)}
            detail={joinDetails(
              label("functions", item.functionCode),
              item.dueSeconds && t("grip.within", { span: formatMinutes(item.dueSeconds * 1000, t) }),
            )}
          >
            {button(t("common.add"), `${t("common.add")}: ${labelOf(item)}`, [item.code])}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
