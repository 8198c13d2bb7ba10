import { type Convening, isRunning } from "@gripboard/contract";
import { Radio, Stack, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useBoard } from "../../../features/incidents/board.ts";
import { ConveningState } from "../../../features/incidents/ConveningState.tsx";
import { changesOf } from "../../../features/incidents/changes.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { dotted, formatSpan } from "../../../ui/format.ts";
import { GripMark } from "../../../ui/marks.tsx";
import { Opener } from "../../../ui/Opener.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useFields } from "../../../ui/useFields.ts";

export function Grip() {
  const { t } = useTranslation();
  const { moment } = useTimeFormat();
  const { incident, mayCoordinate } = useBoard();
  const tools = mayCoordinate && (
    <Opener label={t("grip.change")} title={t("grip.change")} variant="filled">
      {(close) => <GripForm onClose={close} />}
    </Opener>
  );
  const convenings = incident.convenings.toSorted((a, b) => Number(isRunning(b)) - Number(isRunning(a)));
  return (
    <>
      <Section title={t("grip.title")} tools={tools}>
        <Rows empty={t("grip.routine")}>
          {changesOf(incident, "gripLevel").map(({ id, gripLevel, reason, author, observedAt }, index) => (
            <Row
              key={id}
              mark={<GripMark level={gripLevel ?? 0} />}
              title={reason}
              aside={dotted(author, moment(observedAt))}
              past={index > 0}
            />
          ))}
        </Rows>
      </Section>
      {convenings.length > 0 && (
        <Section title={t("grip.teams")}>
          <Rows>
            {convenings.map((convening) => (
              <ConveningRow key={convening.id} convening={convening} />
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
}

function ConveningRow({ convening }: { convening: Convening }) {
  const { t } = useTranslation();
  const { moment } = useTimeFormat();
  const { mayCoordinate } = useBoard();
  const { id, team, startedAt, dueAt, convenedAt, endedAt } = convening;
  const name = useLookups().label("command-teams", team);
  const label = t(convenedAt ? "grip.changeTime" : endedAt ? "grip.didConvene" : "grip.convene");
  return (
    <Row
      title={name}
      detail={dotted(
        t("grip.called", { time: moment(startedAt), due: moment(dueAt) }),
        endedAt && t("grip.stoodDown", { time: moment(endedAt) }),
      )}
      aside={<ConveningState convening={convening} />}
      past={endedAt !== null}
    >
      {mayCoordinate && !(endedAt && convenedAt) && (
        <Opener label={label} title={`${label}: ${name}`} variant={convenedAt || endedAt ? "subtle" : "default"}>
          {(close) => (
            <CommandForm
              route="convene"
              at={convenedAt}
              request={(observedAt) => ({ params: { id }, body: { observedAt } })}
              onDone={close}
            />
          )}
        </Opener>
      )}
    </Row>
  );
}

function GripForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { active, labelOf, find, label } = useLookups();
  const { incident, params } = useBoard();
  const initial = { level: String(Math.min(5, incident.gripLevel + 1)), reason: "" };
  const { values, text, choice, done } = useFields(`grip ${incident.id}`, initial, onClose);
  const within = (team: string) =>
    `${label("command-teams", team).split(":")[0]} ${t("grip.within", { span: formatSpan((find("command-teams", team)?.conveneSeconds ?? 0) * 1000, t) })}`;
  return (
    <CommandForm
      route="setGrip"
      submitLabel={t("grip.set", { level: values.level })}
      request={(observedAt) => ({ params, body: { level: Number(values.level), reason: values.reason, observedAt } })}
      onDone={done}
    >
      <Radio.Group label={t("grip.level")} {...choice("level")}>
        <Stack gap={8} mt={4}>
          {active("grip-levels").map((level) => (
            <Radio
              key={level.code}
              value={level.code}
              label={dotted(labelOf(level), level.level === incident.gripLevel && t("fields.now"))}
              description={dotted(...level.teams.map(within))}
            />
          ))}
        </Stack>
      </Radio.Group>
      <Textarea
        label={t("grip.reason")}
        {...text("reason")}
        maxLength={2000}
        autosize
        minRows={2}
        required
        data-autofocus
      />
    </CommandForm>
  );
}
