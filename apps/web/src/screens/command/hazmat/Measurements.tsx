import { type Id, isOpenTask, type Measurement } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { NO_RESULTS, ResultFields, resultsOf } from "../../../features/hazmat/ResultFields.tsx";
import { describeResults, nameOfQuantity, verdictOf } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ReadingBadge } from "../../../ui/badges.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Collapsible, Row, Rows, Section } from "../../../ui/Section.tsx";
import { READING_STYLES } from "../../../ui/symbols.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { EndButton } from "../controls/EndButton.tsx";
import { showOnMap, startTool } from "../state/tools.ts";
import { TaskForm } from "./TaskForm.tsx";

const LATEST_SHOWN = 4;

/** Open tasks come first, then valid results, then withdrawn and discarded tasks. */
const rankOf = (task: Measurement) => (isOpenTask(task) ? 0 : task.completedAt && !task.discarded ? 1 : 2);

const timeOf = ({ completedAt, cancelledAt, setAt }: Measurement) => completedAt ?? cancelledAt ?? setAt;

export function Measurements() {
  const { t } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const [chosenId, choose] = useState<Id>();
  const tasks = incident.measurements.toSorted((a, b) => rankOf(a) - rankOf(b) || timeOf(b).localeCompare(timeOf(a)));
  const rows = tasks.map((task) => (
    <Task key={task.id} task={task} isChosen={task.id === chosenId} onChoose={() => choose(task.id)} />
  ));
  const shown = tasks.filter(isOpenTask).length + LATEST_SHOWN;
  const title = t("hazmat.tasks.new");
  const tools = mayCoordinate && (
    <>
      <Button size="compact-sm" variant="default" onClick={() => startTool({ make: "task", title, mode: "point" })}>
        {t("hazmat.tasks.pick")}
      </Button>
      <DialogButton label={t("hazmat.tasks.byBearing")} title={t("hazmat.tasks.byBearing")}>
        {(close) => <TaskForm onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <Section title={t("hazmat.tasks.title")} tools={tools}>
      <Rows empty={t("hazmat.tasks.none")}>{rows.slice(0, shown)}</Rows>
      {rows.length > shown && (
        <Collapsible title={t("hazmat.tasks.earlier", { count: rows.length - shown })}>
          <Rows>{rows.slice(shown)}</Rows>
        </Collapsible>
      )}
    </Section>
  );
}

function Task({ task, isChosen, onChoose }: { task: Measurement; isChosen: boolean; onChoose(): void }) {
  const { t, i18n } = useTranslation();
  const { mayCoordinate, mayDispatch } = useIncidentContext();
  const { describeFromSource } = useHazmat();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { id, callSign, completedAt, asked, unNumber, author, setAt, tubeCode, pumpStrokes, discarded } = task;
  const discard = useCommand("discardMeasurement");
  const isOpen = isOpenTask(task);
  const spot = task.measuredLocation ?? task.location;
  const isWithdrawn = !isOpen && !completedAt;
  const verdict = isWithdrawn || discarded ? "unmeasured" : verdictOf(task);
  const name = `${callSign}, ${describeFromSource(spot)}`;
  const wanted = asked.map((code) => nameOfQuantity(code, unNumber, lookups)).join(", ");
  return (
    <Row
      icon={<ReadingBadge appearance={READING_STYLES[verdict]} label={t(`hazmat.verdicts.${verdict}`)} />}
      title={
        completedAt
          ? joinDetails(discarded && t("hazmat.tasks.discarded"), describeResults(task, lookups, t, i18n.language))
          : joinDetails(isWithdrawn && t("hazmat.tasks.withdrawn"), wanted)
      }
      detail={joinDetails(
        name,
        task.observations,
        isChosen &&
          joinDetails(tubeCode, pumpStrokes && t("hazmat.results.strokes", { count: pumpStrokes }), task.instruction),
        (isChosen || isOpen) && t("hazmat.tasks.setBy", { author: author ?? "–", time: compactTime(setAt) }),
      )}
      aside={!isOpen && compactTime(timeOf(task))}
      past={isWithdrawn || discarded}
      selected={isChosen}
      onSelect={() => {
        onChoose();
        showOnMap(spot);
      }}
    >
      {isChosen && completedAt && mayCoordinate && (
        <Button
          size="compact-sm"
          variant="default"
          flex="none"
          loading={discard.busy}
          onClick={() => discard.send({ params: { id }, body: { discarded: !discarded } })}
        >
          {t(discarded ? "hazmat.tasks.restore" : "hazmat.tasks.discard")}
        </Button>
      )}
      {isOpen && mayDispatch && (
        <DialogButton label={t("hazmat.results.enter")} title={`${t("hazmat.results.enter")}: ${name}`}>
          {(close) => <ResultForm task={task} onClose={close} />}
        </DialogButton>
      )}
      {isOpen && mayCoordinate && (
        <EndButton route="cancelMeasurement" id={id} label={t("counts.withdraw")} name={name} />
      )}
    </Row>
  );
}

/** Lets the desk enter results that a crew reports by radio. */
function ResultForm({ task: { id, asked, location }, onClose }: { task: Measurement; onClose(): void }) {
  const form = useForm(`results ${id}`, NO_RESULTS, { onDone: onClose });
  const { values, update } = form;
  return (
    <CommandForm
      route="completeMeasurement"
      request={(observedAt) => ({ params: { id }, body: { ...resultsOf(values), location, observedAt } })}
      form={form}
    >
      <ResultFields asked={asked} draft={values} update={update} />
    </CommandForm>
  );
}
