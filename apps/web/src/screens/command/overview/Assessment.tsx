import { Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { classificationHistory } from "../../../features/incidents/classification-history.ts";
import { describeFacts } from "../../../features/incidents/describe-facts.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { combineTexts } from "../../../ui/combine-edits.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Facts } from "../../../ui/Facts.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

type FormProps = { onClose(): void };

export function Assessment() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate, mayDispatch } = useIncidentContext();
  const editor = (title: string, Editor: (props: FormProps) => ReactNode) => (
    <DialogButton label={t("common.edit")} title={title} variant="subtle">
      {(close) => <Editor onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <Section title={t("fields.disasterType")} tools={mayCoordinate && editor(t("fields.disasterType"), TypeForm)}>
        <Rows empty={t("grip.noType")}>
          {classificationHistory(incident, "disasterType").map(
            ({ id, disasterType, reason, author, observedAt }, index) => (
              <Row
                key={id}
                title={lookups.disasterLabel(disasterType)}
                detail={reason}
                aside={joinDetails(author, compactTime(observedAt))}
                past={index > 0}
              />
            ),
          )}
        </Rows>
      </Section>
      <Section title={t("grip.assessment")}>
        <Rows>
          <Row title={t("fields.scale")} detail={lookups.label("scales", incident.scale) || t("grip.notAssessed")}>
            {mayDispatch && incident.state === "open" && editor(t("fields.scale"), ScaleForm)}
          </Row>
          <Row title={t("fields.escalationRisk")} detail={incident.escalationRisk ?? t("grip.notAssessed")}>
            {mayDispatch && editor(t("fields.escalationRisk"), RiskForm)}
          </Row>
        </Rows>
        <Facts facts={[[t("fields.description"), incident.description], ...describeFacts(incident, t, lookups)]} />
      </Section>
    </>
  );
}

function TypeForm({ onClose }: FormProps) {
  const { t } = useTranslation();
  const { active, disasterLabel } = useLookups();
  const { incident, params } = useIncidentContext();
  const form = useForm(
    `type #${incident.id}`,
    { type: incident.disasterType, reason: "" },
    { isEdit: true, onDone: onClose },
  );
  const { values, text, choice } = form;
  const all = active("disaster-types");
  const types = all.flatMap((type) =>
    type.parentCode ? [] : [type, ...all.filter(({ parentCode }) => parentCode === type.code)],
  );
  return (
    <CommandForm
      route="setDisasterType"
      request={(observedAt) => ({
        params,
        body: { disasterType: values.type ?? "", reason: values.reason, observedAt },
      })}
      form={form}
    >
      <SelectField
        label={t("fields.disasterType")}
        data={types.map(({ code }) => ({ value: code, label: disasterLabel(code) }))}
        {...choice("type")}
        nothingFoundMessage={t("common.noMatch")}
        allowDeselect={false}
        searchable
        required
      />
      <Textarea label={t("grip.reason")} {...text("reason")} maxLength={2000} autosize minRows={2} required />
    </CommandForm>
  );
}

function ScaleForm({ onClose }: FormProps) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const form = useForm(`scale #${incident.id}`, { scale: incident.scale }, { isEdit: true, onDone: onClose });
  const { values, choice } = form;
  return (
    <CommandForm
      route="scaleIncident"
      request={(observedAt) => ({ params, body: { scale: values.scale ?? "", observedAt } })}
      form={form}
    >
      <SelectField
        label={t("fields.scale")}
        description={t("grip.scaleHint")}
        data={useLookups().options("scales")}
        {...choice("scale")}
        allowDeselect={false}
        required
      />
    </CommandForm>
  );
}

function RiskForm({ onClose }: FormProps) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const form = useForm(
    `risk #${incident.id}`,
    { risk: incident.escalationRisk ?? "" },
    { isEdit: true, combine: { risk: combineTexts }, onDone: onClose },
  );
  const { values, text } = form;
  return (
    <CommandForm
      route="editIncident"
      request={(observedAt) => ({ params, body: { escalationRisk: values.risk.trim() || null, observedAt } })}
      form={form}
    >
      <Textarea
        label={t("fields.escalationRisk")}
        description={t("grip.riskHint")}
        {...text("risk")}
        maxLength={10_000}
        autosize
        minRows={3}
        data-autofocus
      />
    </CommandForm>
  );
}
