import { type Convening, isRunning } from "@gripboard/contract";
import { Radio, Stack, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { teamNameOf } from "../../../features/coordination/meetings.tsx";
import { ConveningState } from "../../../features/incidents/ConveningState.tsx";
import { classificationHistory } from "../../../features/incidents/classification-history.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { CommandTurnout } from "../../../features/pages/Turnout.tsx";
import { useLookups } from "../../../server/lookups.ts";
import { GripBadge } from "../../../ui/badges.tsx";
import { CommandForm, TimeForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatMinutes, joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function Grip() {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate } = useIncidentContext();
  const tools = mayCoordinate && (
    <DialogButton label={t("grip.change")} title={t("grip.change")} variant="filled">
      {(close) => <GripForm onClose={close} />}
    </DialogButton>
  );
  const convenings = incident.convenings.toSorted((a, b) => Number(isRunning(b)) - Number(isRunning(a)));
  return (
    <>
      <Section title={t("grip.title")} tools={tools}>
        <Rows empty={t("grip.routine")}>
          {classificationHistory(incident, "gripLevel").map(({ id, gripLevel, reason, author, observedAt }, index) => (
            <Row
              key={id}
              icon={<GripBadge level={gripLevel ?? 0} />}
              title={reason}
              aside={joinDetails(author, compactTime(observedAt))}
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
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate } = useIncidentContext();
  const isPaged = incident.pages.some(({ conveningId }) => conveningId === convening.id);
  const { id, team, startedAt, dueAt, convenedAt, endedAt } = convening;
  const name = useLookups().label("command-teams", team);
  const label = t(convenedAt ? "grip.changeTime" : endedAt ? "grip.didConvene" : "grip.convene");
  return (
    <Row
      title={name}
      detail={
        <>
          {joinDetails(
            t("grip.called", { time: compactTime(startedAt), due: compactTime(dueAt) }),
            endedAt && t("grip.stoodDown", { time: compactTime(endedAt) }),
            !convenedAt && !endedAt && !isPaged && t("pages.nobodyPaged"),
          )}
          <CommandTurnout convening={convening} pages={incident.pages} />
        </>
      }
      aside={<ConveningState convening={convening} />}
      past={endedAt !== null}
    >
      {mayCoordinate && !(endedAt && convenedAt) && (
        <DialogButton label={label} title={`${label}: ${name}`} variant={convenedAt || endedAt ? "subtle" : "default"}>
          {(close) => (
            <TimeForm
              route="convene"
              initialTime={convenedAt}
              request={(observedAt) => ({ params: { id }, body: { observedAt } })}
              onDone={close}
            />
          )}
        </DialogButton>
      )}
    </Row>
  );
}

function GripForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { active, labelOf, find } = lookups;
  const { incident, params } = useIncidentContext();
  // The next level is proposed until anything is typed. From then on, a colleague's change of level is asked about.
  const proposed = String(Math.min(5, incident.gripLevel + 1));
  const form = useForm(
    `grip #${incident.id}`,
    { level: String(incident.gripLevel), reason: "" },
    { isEdit: true, pinned: { level: proposed }, describe: { level: (level) => `GRIP ${level}` }, onDone: onClose },
  );
  const { text, choice } = form;
  const values = { ...form.values, level: form.touched.level ?? proposed };
  const within = (team: string) =>
    `${teamNameOf(lookups, team)} ${t("grip.within", { span: formatMinutes((find("command-teams", team)?.conveneSeconds ?? 0) * 1000, t) })}`;
  return (
    <CommandForm
      route="setGrip"
      submitLabel={t("grip.set", { level: values.level })}
      request={(observedAt) => ({ params, body: { level: Number(values.level), reason: values.reason, observedAt } })}
      form={form}
    >
      <Radio.Group label={t("grip.level")} {...choice("level")} value={values.level}>
        <Stack gap={8} mt={4}>
          {active("grip-levels").map((level) => (
            <Radio
              key={level.code}
              value={level.code}
              label={joinDetails(labelOf(level), level.level === incident.gripLevel && t("fields.now"))}
              description={joinDetails(...level.teams.map(within))}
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
