import { areaKind, type Instant, MAX_NEAREST, MAX_RADIUS_M } from "@gripboard/contract";
import { Button, Checkbox, NativeSelect, SegmentedControl, Select, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocalWorld } from "../../../live/store.ts";
import { useDisbandedTeams } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { Failure } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import css from "../styles/analysis.module.css";
import type { Asking } from "./question.ts";

export function QuestionForm({ asking }: { asking: Asking }) {
  const { t } = useTranslation();
  const { moment } = useTimeFormat();
  const { question, placing, placings, set, incident, isPeriod } = asking;
  const timeField = (name: "at" | "from" | "to", value: Instant) => (
    <TimeField
      key={name}
      label={t(`analysis.${name}`)}
      value={value}
      onChange={(time) => time && set({ [name]: time })}
      lies="behind"
    />
  );
  const isCircle = question !== "nearest" && (placing === "point" || placing === "incident");

  return (
    <div className={css.form} data-form>
      <Text fw={600}>{t(`analysis.questions.${question}`)}</Text>
      <NativeSelect
        label={t(
          question === "trajectory" ? "analysis.of" : question === "nearest" ? "analysis.nearTo" : "analysis.where",
        )}
        data={placings.map((value) => ({ value, label: t(`analysis.placings.${value}`) }))}
        value={placing}
        onChange={({ target }) => set({ place: target.value })}
      />
      {placing === "drawn" && asking.geometry && (
        <Button variant="default" onClick={() => set({ area: null })}>
          {t("areas.redraw")}
        </Button>
      )}
      {asking.needsIncident && <IncidentField asking={asking} />}
      {placing === "team" && <TeamField asking={asking} />}
      {placing === "area" && incident && (
        <Select
          label={t("analysis.area")}
          placeholder={t("areas.none")}
          data={areaKind.options
            .filter((kind) => kind in incident.areas)
            .map((value) => ({ value: String(value), label: t(`areas.kinds.${value}`) }))}
          value={asking.areaKind ?? null}
          onChange={(kind) => set({ kind })}
          allowDeselect={false}
        />
      )}
      {placing === "assignment" && incident && (
        <Select
          label={t("analysis.assignment")}
          placeholder={t("links.noTeams")}
          data={incident.assignments.map(({ id, callSign, assignedAt }) => ({
            value: id,
            label: `${callSign} · ${moment(assignedAt)}`,
          }))}
          value={asking.assignmentId ?? null}
          onChange={(assignment) => set({ assignment })}
          allowDeselect={false}
        />
      )}
      {isCircle && (
        <Figure
          label={t("analysis.radius")}
          usual={asking.radiusM}
          max={MAX_RADIUS_M}
          onChange={(radius) => set({ radius })}
        />
      )}
      {question === "nearest" && (
        <Figure label={t("analysis.howMany")} usual={asking.k} max={MAX_NEAREST} onChange={(k) => set({ k })} />
      )}
      {asking.hasChoice && (
        <SegmentedControl
          data={(["instant", "period"] as const).map((value) => ({ value, label: t(`analysis.${value}`) }))}
          value={isPeriod ? "period" : "instant"}
          onChange={(when) => set({ when })}
        />
      )}
      {placing !== "assignment" &&
        (isPeriod
          ? [timeField("from", asking.period.from), timeField("to", asking.period.to)]
          : timeField("at", asking.at))}
      {question === "timeslice" && (
        <Checkbox
          label={t("analysis.onlyAvailable")}
          checked={asking.available}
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
function Figure({
  label,
  usual,
  max,
  onChange,
}: {
  label: string;
  usual: number;
  max: number;
  onChange(value: number): void;
}) {
  const [value, setValue] = useState<number | null>(usual);
  function change(next: number | null): void {
    setValue(next);
    if (next) onChange(next);
  }
  return <NumberField label={label} value={value} onChange={change} min={1} max={max} whole />;
}

function TeamField({ asking: { teamId, set } }: { asking: Asking }) {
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
    <Select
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
function IncidentField({ asking: { incident, incidentId, incidentQuery, set } }: { asking: Asking }) {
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
      <Select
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
      <Failure error={incidentQuery.error} />
    </>
  );
}
