import { type Alert, alertResponse, areaKind, type Instant, isOutline, type Outline } from "@gripboard/contract";
import { Group, SegmentedControl, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { levelName } from "../../../features/hazmat/readings.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { AreaSummary } from "../../../features/incidents/AreaSummary.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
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

type Texts = Record<"headline" | "instruction" | "headlineNl" | "instructionNl", string>;

type Values = {
  areaKey: string | null;
  areaName: string;
  response: Alert["response"];
  expiresAt: Instant | null;
  edits: Partial<Record<Alert["response"], Partial<Texts>>>;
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
  const isOneLanguageEdited = new Set(Object.keys(edited).map((name) => name.endsWith("Nl"))).size === 1;
  const template = (lng: string, part: "headline" | "instruction") =>
    i18n.getFixedT(lng)(`alertTemplates.${response}.${part}`);
  const previous = last?.response === response ? last : undefined;
  const texts: Texts = {
    headline: previous?.headline ?? template("en", "headline"),
    instruction: previous?.instruction ?? template("en", "instruction"),
    headlineNl: previous?.headlineNl ?? template("nl", "headline"),
    instructionNl: previous?.instructionNl ?? template("nl", "instruction"),
    ...edited,
  };
  const field = (name: keyof Texts) => ({
    label: t(`alerts.${name}`),
    lang: name.endsWith("Nl") ? "nl" : "en",
    value: texts[name],
    onChange: ({ target }: { target: { value: string } }) =>
      update({ edits: { ...edits, [response]: { ...edited, [name]: target.value } } }),
    required: true,
    autosize: true,
  });
  const chosen = areas.find(({ key }) => key === values.areaKey) ?? areas[0];
  if (!chosen) return <Hint>{t("alerts.noArea")}</Hint>;

  const body = { ...texts, response, areaName, geometry: chosen.geometry, expiresAt: values.expiresAt ?? undefined };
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
        <Textarea {...field("headline")} maxLength={160} />
        <Textarea {...field("headlineNl")} maxLength={160} />
        <Textarea {...field("instruction")} maxLength={4000} minRows={3} />
        <Textarea {...field("instructionNl")} maxLength={4000} minRows={3} />
      </SimpleGrid>
      {isOneLanguageEdited && <Notice>{t("alerts.oneLanguage")}</Notice>}
      <TimeField label={t("alerts.expiresAt")} placeholder={t("alerts.usualEnd")} {...choice("expiresAt")} />
      <Hint>{t("alerts.isPublic")}</Hint>
    </CommandForm>
  );
}
