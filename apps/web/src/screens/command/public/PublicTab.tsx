import type { PressLine } from "@gripboard/contract";
import { pressVersions } from "@gripboard/contract";
import { Button, Group, Text, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Collapsible, Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import css from "../command.module.css";
import { Alerts } from "./Alerts.tsx";

export const PublicTab = () => (
  <>
    <Alerts />
    <PressLines />
  </>
);

/** The approved version stays on top, so that nobody reads a draft out to a journalist. */
function PressLines() {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate } = useIncidentContext();
  const approve = useCommand("approvePressLine");
  const versions = pressVersions(incident.pressLines);
  const [newest] = versions;
  const approved = versions.find(({ approvedAt }) => approvedAt);
  const draft = newest === approved ? undefined : newest;
  const earlier = versions.filter((each) => each !== approved && each !== draft);
  const describe = ({ approvedAt, approvedBy, author, observedAt }: PressLine) =>
    approvedAt
      ? t("press.approved", { name: approvedBy, time: compactTime(approvedAt) })
      : t("press.draft", { name: author, time: compactTime(observedAt) });
  const tools = mayCoordinate && (
    <DialogButton label={t("press.write")} title={t("press.write")} wide>
      {(close) => <PressLineForm text={newest?.text ?? ""} onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("press.title")} tools={tools}>
      {!approved && <Hint>{t("press.none")}</Hint>}
      {[approved ?? [], draft ?? []].flat().map((line) => (
        <div key={line.id} className={css.card} style={line === draft ? { borderStyle: "dashed" } : undefined}>
          <Group justify="space-between">
            <Text size="sm" fw={650}>
              {describe(line)}
            </Text>
            {line === draft && mayCoordinate && (
              <Button
                size="compact-sm"
                loading={approve.busy}
                onClick={() => approve.send({ params: { id: line.id }, body: {} })}
              >
                {t("press.approve")}
              </Button>
            )}
          </Group>
          <Text className="typed">{line.text}</Text>
        </div>
      ))}
      {earlier.length > 0 && (
        <Collapsible title={t("press.earlier", { total: earlier.length })}>
          <Rows>
            {earlier.map((line) => (
              <Row key={line.id} title={line.text} detail={describe(line)} past />
            ))}
          </Rows>
        </Collapsible>
      )}
    </Section>
  );
}

function PressLineForm({ text, onClose }: { text: string; onClose(): void }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const form = useForm(`press line #${params.id}`, { text }, { isEdit: true, onDone: onClose });
  return (
    <CommandForm
      route="writePressLine"
      timeLabel={false}
      submitLabel={t("press.save")}
      form={form}
      request={() => ({ params, body: form.values })}
    >
      <Textarea
        aria-label={t("press.title")}
        {...form.text("text")}
        maxLength={10_000}
        minRows={6}
        autosize
        required
        data-autofocus
      />
    </CommandForm>
  );
}
