import { areaKind, type Instant, MAX_NEAREST, MAX_RADIUS_M } from "@gripboard/contract";
import { Button, Checkbox, NativeSelect, SegmentedControl, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocalWorld } from "../../../live/store.ts";
import { useDisbandedTeams } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import css from "../styles/analysis.module.css";
import type { QuestionState } from "./question.ts";

export function QuestionForm({ state }: { state: QuestionState }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { question, locationMode, locationModes, set, incident, isPeriod } = state;
  const timeField = (name: "at" | "from" | "to", value: Instant) => (
    <TimeField
      key={name}
      label={t(`analysis.${name}`)}
      value={value}
      onChange={(time) => time && set({ [name]: time })}
      direction="past"
    />
  );
  const isCircle = question !== "nearest" && (locationMode === "point" || locationMode === "incident");

  return (
    <div className={css.form} data-form>
      <Text fw={600}>{t(`analysis.questions.${question}`)}</Text>
      <NativeSelect
        label={t(
          question === "trajectory" ? "analysis.of" : question === "nearest" ? "analysis.nearTo" : "analysis.where",
        )}
        data={locationModes.map((value) => ({ value, label: t(`analysis.placings.${value}`) }))}
        value={locationMode}
        onChange={({ target }) => set({ place: target.value })}
      />
      {locationMode === "drawn" && state.geometry && (
        <Button variant="default" onClick={() => set({ area: null })}>
          {t("areas.redraw")}
        </Button>
      )}
      {state.needsIncident && <IncidentField state={state} />}
      {locationMode === "team" && <TeamField state={state} />}
      {locationMode === "area" && incident && (
        <SelectField
          label={t("analysis.area")}
          placeholder={t("areas.none")}
          data={areaKind.options
            .filter((kind) => kind in incident.areas)
            .map((value) => ({ value: String(value), label: t(`areas.kinds.${value}`) }))}
          value={state.areaKind ?? null}
          onChange={(kind) => set({ kind })}
          allowDeselect={false}
        />
      )}
      {locationMode === "assignment" && incident && (
        <SelectField
          label={t("analysis.assignment")}
          placeholder={t("links.noTeams")}
          data={incident.assignments.map(({ id, callSign, assignedAt }) => ({
            value: id,
            label: `${callSign} · ${compactTime(assignedAt)}`,
          }))}
          value={state.assignmentId ?? null}
          onChange={(assignment) => set({ assignment })}
          allowDeselect={false}
        />
      )}
      {isCircle && (
        <PositiveNumberField
          label={t("analysis.radius")}
          initial={state.radiusM}
          max={MAX_RADIUS_M}
          onChange={(radius) => set({ radius })}
        />
      )}
      {question === "nearest" && (
        <PositiveNumberField
          label={t("analysis.howMany")}
          initial={state.k}
          max={MAX_NEAREST}
          onChange={(k) => set({ k })}
        />
      )}
      {state.hasChoice && (
        <SegmentedControl
          data={(["instant", "period"] as const).map((value) => ({ value, label: t(`analysis.${value}`) }))}
          value={isPeriod ? "period" : "instant"}
          onChange={(when) => set({ when })}
        />
      )}
      {locationMode !== "assignment" &&
        (isPeriod
          ? [timeField("from", state.period.from), timeField("to", state.period.to)]
          : timeField("at", state.at))}
      {question === "timeslice" && (
        <Checkbox
          label={t("analysis.onlyAvailable")}
          checked={state.available}
          onChange={({ target }) => set({ available: target.checked })}
        />
      )}
      <Text size="xs" c="dimmed">
        {t(`analysis.notes.${question}`)}
      </Text>
    </div>
  );
}

/** A number field that only reports valid values, so that the question keeps its last number while the user types. */
function PositiveNumberField({
  label,
  initial,
  max,
  onChange,
}: {
  label: string;
  initial: number;
  max: number;
  onChange(value: number): void;
}) {
  const [value, setValue] = useState<number | null>(initial);
  function change(next: number | null): void {
    setValue(next);
    if (next) onChange(next);
  }
  return <NumberField label={label} value={value} onChange={change} min={1} max={max} whole />;
}

function TeamField({ state: { teamId, set } }: { state: QuestionState }) {
  const { t } = useTranslation();
  const teams = [...useLocalWorld().team.values(), ...(useDisbandedTeams().data ?? [])].sort((a, b) =>
    a.callSign.localeCompare(b.callSign),
  );
  const labels = new Map(
    teams.map(({ id, callSign, disbandedAt }) => [
      id,
      disbandedAt ? `${callSign} (${t("teams.disbanded").toLowerCase()})` : callSign,
    ]),
  );
  return (
    <SelectField
      label={t("fields.team")}
      data={[...labels].map(([value, label]) => ({ value, label }))}
      value={teamId ?? null}
      onChange={(team) => set({ team })}
      nothingFoundMessage={t("common.noMatch")}
      allowDeselect={false}
      searchable
    />
  );
}

/** Offers the open incidents, and searches the closed ones too. */
function IncidentField({ state: { incident, incidentId, incidentQuery, set } }: { state: QuestionState }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const [typed, setTyped] = useState("");
  const labelOf = (id: number, named: Parameters<typeof titleOf>[0]) => `#${id} ${titleOf(named)}`;
  const [q] = useDebouncedValue(incident && typed === labelOf(incident.id, incident) ? "" : typed.trim(), 150);
  const findings = useRead("search", { query: { q } }, { enabled: q !== "", keepPrevious: true }).data?.items ?? [];
  const open = [...useLocalWorld().incident.values()];
  const offered = q
    ? findings.flatMap((finding) => (finding.incidentId ? { ...finding, id: finding.incidentId } : []))
    : open;
  const labels = new Map(
    [...offered, ...(incident ? [incident] : [])].map((each) => [each.id, labelOf(each.id, each)]),
  );
  return (
    <>
      <SelectField
        label={t("fields.incident")}
        placeholder={t("analysis.findIncident")}
        data={[...labels].map(([value, label]) => ({ value, label }))}
        filter={({ options }) => options}
        value={incident?.id ?? incidentId ?? null}
        onChange={(id) => set({ incident: id, assignment: null })}
        onSearchChange={setTyped}
        allowDeselect={false}
        maxLength={200}
        searchable
      />
      <ErrorAlert error={incidentQuery.error} />
    </>
  );
}
