import {
  type Alert,
  alertCategory,
  alertResponse,
  alertSeverity,
  areaKind,
  type Instant,
  isOutline,
  type Outline,
  usualCategory,
} from "@gripboard/contract";
import { Group, SegmentedControl, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { levelName } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { AreaSummary } from "../../../features/incidents/AreaSummary.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { languageNameIn, WRITTEN_LANGUAGES } from "../../../language/catalogue.ts";
import { serverNowMs } from "../../../live/store.ts";
import { useDrawings } from "../../../live/useDrawings.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

type Area = { key: string; title: string; geometry: Outline };

/** The outlines that an alert can be sent for: the incident's plume contours, areas and drawn polygons. */
export function useAreas(): Area[] {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { plumes } = useHazmat();
  const lookups = useLookups();
  return [
    ...plumes.flatMap(({ label, contours, shiftOutline }) => [
      ...contours.map(({ level, geometry }) => ({
        key: `plume ${level} ${label}`,
        title: joinDetails(label, levelName(level, t)),
        geometry,
      })),
      ...(shiftOutline
        ? [{ key: `shift ${label}`, title: joinDetails(label, t("hazmat.plume.shift")), geometry: shiftOutline }]
        : []),
    ]),
    ...areaKind.options.flatMap((key) => {
      const geometry = incident.areas[key];
      return geometry ? { key, title: t(`areas.kinds.${key}`), geometry } : [];
    }),
    ...useDrawings().flatMap(({ id, incidentId, type, label, geometry }) =>
      incidentId === incident.id && isOutline(geometry)
        ? { key: `drawing ${id}`, title: joinDetails(lookups.label("drawing-types", type), label), geometry }
        : [],
    ),
  ];
}

type Texts = Pick<Alert, "headline" | "instruction">;

type Advice = Alert["response"];

/** A text for one kind of advice, in one language. */
type TextField = `${Advice} ${string} ${keyof Texts}`;

type Values = Pick<Alert, "category" | "event" | "severity" | "senderName"> & {
  areaKey: string | null;
  areaName: string;
  response: Advice;
  expiresAt: Instant | null;
} & Record<TextField, string>;

/** Sends a new public alert, or an update of the `last` message of one. Each kind of advice keeps its own texts. */
export function AlertForm({ area, last, onClose }: { area?: Area; last?: Alert; onClose(): void }) {
  const { t, i18n } = useTranslation();
  const { incident, params } = useIncidentContext();
  const given = last ? { key: "given", title: t("alerts.sameArea"), geometry: last.geometry } : area;
  const areas = [...(given ? [given] : []), ...useAreas()];
  const firstId = last && (last.firstId ?? last.id);
  const messages = incident.alerts.filter((each) => (each.firstId ?? each.id) === firstId);

  const usual = usualCategory(incident.disasterType, incident.plumeHistory.length > 0);

  function startingText(advice: Advice, language: string, part: keyof Texts, category: Alert["category"]): string {
    const message = messages.findLast(({ response }) => response === advice);
    const sent = language === "en" ? message : message?.translations[language];
    const isAirborne = category === "CBRNE" || category === "Fire";
    const template = isAirborne || advice === "Avoid" ? advice : (`${advice}InGeneral` as const);
    return sent?.[part] ?? i18n.getFixedT(language)(`alertTemplates.${template}.${part}`);
  }
  const textFieldsOf = (advice: Advice, language: string) =>
    (["headline", "instruction"] as const).map((part) => [
      `${advice} ${language} ${part}`,
      startingText(advice, language, part, last?.category ?? usual),
    ]);
  // The first area is only proposed once, so that the alert never moves to another when its own is lifted.
  const [firstAreaKey] = useState(areas[0]?.key ?? null);
  const live: Values = {
    areaKey: firstAreaKey,
    category: last?.category ?? usual,
    event: last?.event ?? null,
    severity: last?.severity ?? "Severe",
    senderName: (last ?? incident.alerts.at(-1))?.senderName ?? null,
    areaName: last?.areaName ?? "",
    response: last?.response ?? "Shelter",
    expiresAt: last && Date.parse(last.expiresAt) > serverNowMs() ? last.expiresAt : null,
    ...Object.fromEntries(
      alertResponse.options.flatMap((advice) =>
        WRITTEN_LANGUAGES.flatMap((language) => textFieldsOf(advice, language)),
      ),
    ),
  };
  const form = useForm(`alert #${incident.id} ${firstId ?? area?.title}`, live, {
    isEdit: Boolean(last),
    pinned: { areaKey: live.areaKey, response: live.response },
    describe: {
      response: (advice) =>
        joinDetails(
          t(`alerts.responses.${advice}`),
          ...(advice === last?.response ? [last.headline, last.instruction] : []),
        ),
    },
    onDone: onClose,
  });
  const { values, text, choice } = form;
  const { response, areaName, category, event, severity, senderName } = values;
  const editedLanguages = WRITTEN_LANGUAGES.filter((language) =>
    Object.keys(form.edits).some((name) => name.startsWith(`${response} ${language} `)),
  ).length;

  // A text that nobody has touched follows the category.
  const textIn = (language: string, part: keyof Texts) =>
    form.touched[`${response} ${language} ${part}`] ?? startingText(response, language, part, category);
  const textsIn = (language: string): Texts => ({
    headline: textIn(language, "headline"),
    instruction: textIn(language, "instruction"),
  });
  const field = (language: string, part: keyof Texts) => ({
    ...text(`${response} ${language} ${part}`),
    value: textIn(language, part),
    label: t(`alerts.${part}`, { language: languageNameIn(i18n.language, language) }),
    lang: language,
    required: true,
    autosize: true,
  });

  const chosen = areas.find(({ key }) => key === values.areaKey);
  const [firstArea] = areas;
  if (!firstArea) return <Hint>{t("alerts.noArea")}</Hint>;
  const translations = Object.fromEntries(WRITTEN_LANGUAGES.slice(1).map((language) => [language, textsIn(language)]));
  const body = {
    ...textsIn("en"),
    translations,
    response,
    areaName,
    category,
    event,
    severity,
    senderName,
    // Without its area the form can't be saved, so the first one is never sent in its place.
    geometry: (chosen ?? firstArea).geometry,
    expiresAt: values.expiresAt ?? undefined,
  };
  return (
    <CommandForm
      route={last ? "updateAlert" : "sendAlert"}
      timeLabel={false}
      submitLabel={t("alerts.publish")}
      request={() => ({ params: last ? { id: last.id } : params, body })}
      form={form}
    >
      {last?.type === "Cancel" && <Notice isWarning>{t("alerts.cancelledMeanwhile", { name: last.author })}</Notice>}
      <Group grow gap="xs" align="start">
        <SelectField
          label={t("alerts.area")}
          data={areas.map(({ key, title }) => ({ value: key, label: title }))}
          {...choice("areaKey")}
          allowDeselect={false}
        />
        <TextInput label={t("alerts.areaName")} {...text("areaName")} maxLength={100} required />
      </Group>
      {chosen && <AreaSummary geometry={chosen.geometry} unbolded />}
      <SimpleGrid cols={2} spacing="xs">
        <SelectField
          label={t("fields.category")}
          data={alertCategory.options.map((value) => ({ value, label: t(`alerts.categories.${value}`) }))}
          {...choice("category")}
          allowDeselect={false}
        />
        <TextInput
          label={t("fields.event")}
          placeholder={t(`alerts.categories.${category}`)}
          {...form.optional("event")}
          maxLength={200}
        />
        <SelectField
          label={t("fields.severity")}
          data={alertSeverity.options.map((value) => ({ value, label: t(`alerts.severities.${value}`) }))}
          {...choice("severity")}
          allowDeselect={false}
        />
        <TextInput label={t("fields.senderName")} {...form.optional("senderName")} maxLength={200} />
      </SimpleGrid>
      <SegmentedControl
        aria-label={t("alerts.response")}
        data={alertResponse.options.map((value) => ({ value, label: t(`alerts.responses.${value}`) }))}
        {...choice("response")}
      />
      <SimpleGrid cols={2} spacing="xs">
        {WRITTEN_LANGUAGES.map((language) => (
          <Stack key={language} gap="xs">
            <Textarea {...field(language, "headline")} maxLength={160} />
            <Textarea {...field(language, "instruction")} maxLength={4000} minRows={3} />
          </Stack>
        ))}
      </SimpleGrid>
      {editedLanguages > 0 && editedLanguages < WRITTEN_LANGUAGES.length && <Notice>{t("alerts.oneLanguage")}</Notice>}
      <TimeField label={t("alerts.expiresAt")} placeholder={t("alerts.usualEnd")} {...choice("expiresAt")} />
      <Hint>{t("alerts.isPublic")}</Hint>
    </CommandForm>
  );
}
