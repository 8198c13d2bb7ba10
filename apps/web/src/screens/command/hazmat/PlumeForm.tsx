import { type Instant, type Plume, type Point, type Stability, stability, terrain } from "@gripboard/contract";
import { proposeStability } from "@gripboard/hazmat";
import { Checkbox, Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { SubstanceField } from "../../../features/hazmat/SubstanceField.tsx";
import { nameOfSubstance, useSubstance } from "../../../features/hazmat/substances.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { serverNowMs } from "../../../live/store.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { showPlume } from "./show-plume.ts";

const DEFAULT_PREDICTION_MINUTES = 30;

export const predictionSecondsOf = ({ predictedFor, observedAt }: Plume): number =>
  Math.round((Date.parse(predictedFor) - Date.parse(observedAt)) / 1000) || DEFAULT_PREDICTION_MINUTES * 60;

type Values = {
  unNumber: string | null;
  label: string;
  releaseKgPerS: number | null;
  fromTemplate: boolean;
  keepDrawnContours: boolean;
  releaseHeightM: number | null;
  windFromDeg: number | null;
  windMPerS: number | null;
  stability: Stability | null;
  terrain: NonNullable<Plume["release"]>["terrain"];
  releasedAt: Instant | null;
  minutes: number | null;
};

type Props = {
  last?: Plume;
  /** The source of the release, when the plume starts from a substance in a plan. */
  stock?: { location: Point; unNumber: string | null; releaseKgPerS: number | null };
  onClose(): void;
};

/**
 * Models a new plume, or a new version of `last`. A new version keeps the previous wind, unless weather has been
 * reported since.
 */
export function PlumeForm({ last, stock, onClose }: Props) {
  const { t, i18n } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { source, template, weather, unNumber, unusedLabel, hasNewWeather } = useHazmat();
  const before = last?.release;
  const previousWind = last && !hasNewWeather(last) ? before : null;
  const initial: Values = {
    unNumber: stock ? stock.unNumber : (last?.substance?.unNumber ?? unNumber),
    label: last?.label ?? "",
    releaseKgPerS: (before ?? stock)?.releaseKgPerS ?? null,
    fromTemplate: false,
    keepDrawnContours: true,
    releaseHeightM: before?.releaseHeightM ?? 0,
    windFromDeg: previousWind?.windFromDeg ?? weather.windFromDeg ?? before?.windFromDeg ?? null,
    windMPerS: previousWind?.windMPerS ?? weather.windMPerS ?? before?.windMPerS ?? null,
    stability: previousWind?.stability ?? null,
    terrain: before?.terrain ?? "rural",
    releasedAt: last?.releasedAt ?? incident.startedAt,
    minutes: last ? Math.round(predictionSecondsOf(last) / 60) : DEFAULT_PREDICTION_MINUTES,
  };
  const form = useForm(`plume #${incident.id} ${last?.label ?? `new at ${stock?.location.coordinates}`}`, initial, {
    isEdit: true,
    onDone: onClose,
  });
  const { values, text, choice } = form;
  const substance = useSubstance(values.unNumber);
  const knownSource = (before ?? stock)?.location;
  const location = (!values.fromTemplate && knownSource) || source;
  const isElsewhere =
    knownSource && template && String(knownSource.coordinates) !== String(template.location.coordinates);
  const proposed = proposeStability(values.windMPerS ?? 0, weather.cloudOktas, location.coordinates, serverNowMs());
  const defaultLabel = substance ? unusedLabel(nameOfSubstance(substance, i18n.language)) : "";

  const body = {
    location,
    unNumber: values.unNumber ?? "",
    label: values.label.trim() || defaultLabel || undefined,
    releaseKgPerS: values.releaseKgPerS ?? 0,
    releaseHeightM: values.releaseHeightM ?? 0,
    windFromDeg: values.windFromDeg ?? 0,
    windMPerS: values.windMPerS ?? 0,
    stability: values.stability ?? proposed,
    terrain: values.terrain,
    isNew: !last,
    keepDrawnContours: values.keepDrawnContours,
    releasedAt: values.releasedAt ?? undefined,
    predictionSeconds: (values.minutes ?? 0) * 60,
  };
  return (
    <CommandForm
      route="modelPlume"
      timeLabel={false}
      submitLabel={t("hazmat.plume.calculate")}
      request={() => ({ params, body })}
      onSent={showPlume}
      form={form}
    >
      <SubstanceField {...choice("unNumber")} />
      <Group grow gap="xs" align="start">
        <NumberField label={t("hazmat.plume.rate")} {...choice("releaseKgPerS")} min={0.000001} max={1e6} required />
        <NumberField label={t("hazmat.plume.height")} {...choice("releaseHeightM")} max={500} required />
        <NumberField label={t("hazmat.plume.windFrom")} {...choice("windFromDeg")} max={360} required />
        <NumberField label={t("hazmat.plume.windSpeed")} {...choice("windMPerS")} max={120} required />
      </Group>
      <Group grow gap="xs" align="start">
        <SelectField
          label={t("hazmat.plume.stability")}
          description={values.windMPerS !== null && t("hazmat.plume.proposed", { stability: proposed })}
          inputWrapperOrder={["label", "input", "description"]}
          data={stability.options.map((value) => ({ value, label: `${value}: ${t(`hazmat.stabilities.${value}`)}` }))}
          {...choice("stability")}
          value={body.stability}
          allowDeselect={false}
        />
        <SelectField
          label={t("hazmat.plume.terrain")}
          data={terrain.options.map((value) => ({ value, label: t(`hazmat.terrains.${value}`) }))}
          {...choice("terrain")}
          allowDeselect={false}
        />
      </Group>
      <TimeField label={t("hazmat.plume.releasedAt")} {...choice("releasedAt")} direction="past" />
      <Group grow gap="xs" align="start">
        <NumberField label={t("hazmat.plume.minutes")} {...choice("minutes")} min={1} max={1440} whole required />
        <TextInput
          label={t("hazmat.plume.label")}
          placeholder={defaultLabel}
          {...text("label")}
          readOnly={Boolean(last)}
          maxLength={100}
        />
      </Group>
      {isElsewhere && <Checkbox label={t("hazmat.plume.fromTemplate")} {...form.flag("fromTemplate")} />}
      {last?.contours.some(({ reachM }) => reachM === null) && (
        <Checkbox label={t("hazmat.plume.keepDrawn")} {...form.flag("keepDrawnContours")} />
      )}
      {!knownSource && <Hint>{t(template ? "hazmat.plume.fromTemplate" : "hazmat.plume.fromIncident")}</Hint>}
      <Hint>{t("hazmat.plume.limits")}</Hint>
    </CommandForm>
  );
}
