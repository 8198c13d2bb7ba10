import { type Id, isOpenTask, type Measurement } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { NO_RESULTS, ResultFields, resultsOf } from "../../../features/hazmat/ResultFields.tsx";
import { describeResults, nameOfQuantity, verdictOf } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useBoard } from "../../../features/incidents/board.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { dotted } from "../../../ui/format.ts";
import { SignMark } from "../../../ui/marks.tsx";
import { Opener } from "../../../ui/Opener.tsx";
import { Folded, Row, Rows, Section } from "../../../ui/Section.tsx";
import { READING_LOOKS } from "../../../ui/symbols.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useFields } from "../../../ui/useFields.ts";
import { EndButton } from "../controls/EndButton.tsx";
import { pickUp, showOnMap } from "../state/tools.ts";
import { TaskForm } from "./TaskForm.tsx";

const LATEST_SHOWN = 4;

/** Open tasks come first, then valid results, then withdrawn and discarded tasks. */
const rankOf = (task: Measurement) => (isOpenTask(task) ? 0 : task.completedAt && !task.discarded ? 1 : 2);

const timeOf = ({ completedAt, cancelledAt, setAt }: Measurement) => completedAt ?? cancelledAt ?? setAt;

export function Measurements() {
  const { t } = useTranslation();
  const { incident, mayCoordinate } = useBoard();
  const [chosenId, choose] = useState<Id>();
  const tasks = incident.measurements.toSorted((a, b) => rankOf(a) - rankOf(b) || timeOf(b).localeCompare(timeOf(a)));
  const rows = tasks.map((task) => (
    <Task key={task.id} task={task} isChosen={task.id === chosenId} onChoose={() => choose(task.id)} />
  ));
  const shown = tasks.filter(isOpenTask).length + LATEST_SHOWN;
  const title = t("hazmat.tasks.new");
  const tools = mayCoordinate && (
    <>
      <Button size="compact-sm" variant="default" onClick={() => pickUp({ make: "task", title, mode: "point" })}>
        {t("hazmat.tasks.pick")}
      </Button>
      <Opener label={t("hazmat.tasks.byBearing")} title={t("hazmat.tasks.byBearing")}>
        {(close) => <TaskForm onClose={close} />}
      </Opener>
    </>
  );
  return (
    <Section title={t("hazmat.tasks.title")} tools={tools}>
      <Rows empty={t("hazmat.tasks.none")}>{rows.slice(0, shown)}</Rows>
      {rows.length > shown && (
        <Folded title={t("hazmat.tasks.earlier", { count: rows.length - shown })}>
          <Rows>{rows.slice(shown)}</Rows>
        </Folded>
      )}
    </Section>
  );
}

function Task({ task, isChosen, onChoose }: { task: Measurement; isChosen: boolean; onChoose(): void }) {
  const { t, i18n } = useTranslation();
  const { mayCoordinate, mayDispatch } = useBoard();
  const { describeSpot } = useHazmat();
  const words = useLookups();
  const { moment } = useTimeFormat();
  const { id, callSign, completedAt, asked, unNumber, author, setAt, tubeCode, pumpStrokes, discarded } = task;
  const discard = useCommand("discardMeasurement");
  const isOpen = isOpenTask(task);
  const spot = task.measuredLocation ?? task.location;
  const isWithdrawn = !isOpen && !completedAt;
  const verdict = isWithdrawn || discarded ? "unmeasured" : verdictOf(task);
  const name = `${callSign}, ${describeSpot(spot)}`;
  const wanted = asked.map((code) => nameOfQuantity(code, unNumber, words)).join(", ");
  return (
    <Row
      mark={<SignMark look={READING_LOOKS[verdict]} label={t(`hazmat.verdicts.${verdict}`)} />}
      title={
        completedAt
          ? dotted(discarded && t("hazmat.tasks.discarded"), describeResults(task, words, t, i18n.language))
          : dotted(isWithdrawn && t("hazmat.tasks.withdrawn"), wanted)
      }
      detail={dotted(
        name,
        task.observations,
        isChosen &&
          dotted(tubeCode, pumpStrokes && t("hazmat.results.strokes", { count: pumpStrokes }), task.instruction),
        (isChosen || isOpen) && t("hazmat.tasks.setBy", { author: author ?? "–", time: moment(setAt) }),
      )}
      aside={!isOpen && moment(timeOf(task))}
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
        <Opener label={t("hazmat.results.enter")} title={`${t("hazmat.results.enter")}: ${name}`}>
          {(close) => <ResultForm task={task} onClose={close} />}
        </Opener>
      )}
      {isOpen && mayCoordinate && (
        <EndButton route="cancelMeasurement" id={id} label={t("counts.withdraw")} name={name} />
      )}
    </Row>
  );
}

/** Lets the desk enter results that a crew reports by radio. */
function ResultForm({ task: { id, asked, location }, onClose }: { task: Measurement; onClose(): void }) {
  const { values, update, done } = useFields(`results ${id}`, NO_RESULTS, onClose);
  return (
    <CommandForm
      route="completeMeasurement"
      request={(observedAt) => ({ params: { id }, body: { ...resultsOf(values), location, observedAt } })}
      onDone={done}
    >
      <ResultFields asked={asked} draft={values} update={update} />
    </CommandForm>
  );
}
