import { type Alert, alertResponse, areaKind, type Instant, isOutline, type Outline } from "@gripboard/contract";
import { Group, SegmentedControl, Select, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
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
import { TimeField } from "../../../ui/TimeField.tsx";
import { useFields } from "../../../ui/useFields.ts";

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

type Values = {
  areaKey: string | null;
  areaName: string;
  response: Alert["response"];
  expiresAt: Instant | null;
  /** By kind of advice, and then by language. */
  edits: Partial<Record<Alert["response"], Record<string, Partial<Texts>>>>;
};

/** Sends a new public alert, or an update of the `last` message of one. Each kind of advice keeps its own texts. */
export function AlertForm({ area, last, onClose }: { area?: Area; last?: Alert; onClose(): void }) {
  const { t, i18n } = useTranslation();
  const { incident, params } = useIncidentContext();
  const given = last ? { key: "given", title: t("alerts.sameArea"), geometry: last.geometry } : area;
  const areas = [...(given ? [given] : []), ...useAreas()];
  const initial: Values = {
    areaKey: areas[0]?.key ?? null,
    areaName: last?.areaName ?? "",
    response: last?.response ?? "Shelter",
    expiresAt: last && Date.parse(last.expiresAt) > serverNowMs() ? last.expiresAt : null,
    edits: {},
  };
  const { values, update, text, choice, done } = useFields(
    `alert ${incident.id} ${last?.id} ${area?.title}`,
    initial,
    onClose,
  );
  const { response, areaName, edits } = values;
  const edited = edits[response] ?? {};
  const editedLanguages = Object.keys(edited).length;
  const previous = last?.response === response ? last : undefined;
  function textsIn(language: string): Texts {
    const sent = language === "en" ? previous : previous?.translations[language];
    const textOf = (part: keyof Texts) =>
      edited[language]?.[part] ?? sent?.[part] ?? i18n.getFixedT(language)(`alertTemplates.${response}.${part}`);
    return { headline: textOf("headline"), instruction: textOf("instruction") };
  }
  const field = (language: string, part: keyof Texts) => ({
    label: t(`alerts.${part}`, { language: languageNameIn(i18n.language, language) }),
    lang: language,
    value: textsIn(language)[part],
    onChange({ target }: { target: { value: string } }) {
      const texts = { ...edited[language], [part]: target.value };
      update({ edits: { ...edits, [response]: { ...edited, [language]: texts } } });
    },
    required: true,
    autosize: true,
  });
  const chosen = areas.find(({ key }) => key === values.areaKey) ?? areas[0];
  if (!chosen) return <Hint>{t("alerts.noArea")}</Hint>;

  const translations = Object.fromEntries(WRITTEN_LANGUAGES.slice(1).map((language) => [language, textsIn(language)]));
  const body = {
    ...textsIn("en"),
    translations,
    response,
    areaName,
    geometry: chosen.geometry,
    expiresAt: values.expiresAt ?? undefined,
  };
  return (
    <CommandForm
      route={last ? "updateAlert" : "sendAlert"}
      timeLabel={false}
      submitLabel={t("alerts.publish")}
      request={() => ({ params: last ? { id: last.id } : params, body })}
      onDone={done}
    >
      <Group grow gap="xs" align="start">
        <Select
          label={t("alerts.area")}
          data={areas.map(({ key, title }) => ({ value: key, label: title }))}
          {...choice("areaKey")}
          value={chosen.key}
          allowDeselect={false}
        />
        <TextInput label={t("alerts.areaName")} {...text("areaName")} maxLength={100} required />
      </Group>
      <AreaSummary geometry={chosen.geometry} unbolded />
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
