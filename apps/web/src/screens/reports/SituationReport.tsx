import { areaKind, briefingPart } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useBelonging } from "../../features/incidents/belonging.ts";
import { useBoard } from "../../features/incidents/board.ts";
import { versionsOf } from "../../features/incidents/briefing-versions.ts";
import { Contents } from "../../features/incidents/Contents.tsx";
import { changesOf } from "../../features/incidents/changes.ts";
import { describeParticular } from "../../features/incidents/describe-particular.ts";
import { describeWeather, latestWith, READINGS } from "../../features/incidents/describe-weather.ts";
import { useLive, useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Facts } from "../../ui/Facts.tsx";
import { dotted } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { HazmatParts } from "./HazmatParts.tsx";
import { Centres, CommandTeams, Counts, Processes, useReportTime } from "./parts.tsx";
import { ReportMap } from "./ReportMap.tsx";
import { Part, Sheet, TablePart } from "./Sheet.tsx";

const DECISIONS_SHOWN = 8;

export function SituationReport() {
  const { t } = useTranslation();
  const words = useLookups();
  const { dayAndTime } = useTimeFormat();
  const when = useReportTime();
  const { incident } = useBoard();
  const asKnown = useLive(({ frame }) => frame?.asKnown);
  const { teamIds } = useBelonging();
  const teams = [...useWorld().team.values()]
    .filter(({ id }) => teamIds.has(id))
    .sort((a, b) => a.callSign.localeCompare(b.callSign));
  const decisions = incident.notes
    .filter(({ kind, text }) => kind === "decision" && text)
    .sort((a, b) => a.observedAt.localeCompare(b.observedAt));
  const written = briefingPart.options.flatMap((part) => versionsOf(incident, part).slice(-1));

  return (
    <Sheet
      kind={t("reports.situation")}
      subtitle={dotted(dayAndTime(useNow(60)), asKnown && t("replay.modes.known").toLowerCase())}
    >
      <Summary />
      <Counts />
      {written.map(({ id, part, text, observedAt }) => (
        <Part key={id} title={`${t(`briefing.parts.${part}`)} (${when(observedAt)})`}>
          <p className="typed">{text}</p>
        </Part>
      ))}
      <ReportMap />
      {areaKind.options.map((kind) => {
        const geometry = incident.areas[kind];
        return (
          geometry && (
            <Part key={kind} title={t(`areas.kinds.${kind}`)} whole>
              <Contents geometry={geometry} />
            </Part>
          )
        );
      })}
      <HazmatParts current />
      <TablePart
        title={t(decisions.length > DECISIONS_SHOWN ? "reports.lastDecisions" : "log.filters.decisions")}
        columns={[t("fields.when"), t("notes.kinds.decision"), t("reports.by")]}
        rows={decisions.slice(-DECISIONS_SHOWN).map(({ observedAt, text, author }) => [when(observedAt), text, author])}
      />
      <CommandTeams current />
      <Processes current />
      <TablePart
        title={t("shell.teams")}
        columns={[
          t("fields.callSign"),
          t("fields.teamType"),
          t("fields.memberCount"),
          t("fields.state"),
          t("analysis.from"),
        ]}
        rows={teams.map(({ callSign, type, memberCount, status, statusAt }) => [
          callSign,
          words.label("team-types", type),
          memberCount,
          t(`status.${status}`),
          when(statusAt),
        ])}
      />
      <Centres current />
    </Sheet>
  );
}

export function Summary() {
  const { t, i18n } = useTranslation();
  const words = useLookups();
  const { dayAndTime } = useTimeFormat();
  const when = useReportTime();
  const { incident } = useBoard();
  const { startedAt, closedAt, scale, escalationRisk, description, hazards, particulars, weatherHistory } = incident;
  const [grip] = changesOf(incident, "gripLevel");
  const [report] = weatherHistory;
  const weather = report && {
    ...report,
    ...Object.fromEntries(READINGS.map((reading) => [reading, latestWith(weatherHistory, reading)?.[reading] ?? null])),
  };
  return (
    <Part title={t("command.tabs.overview")}>
      <Facts
        facts={[
          [t("incident.started"), dayAndTime(startedAt)],
          [t("analysis.closed"), closedAt && dayAndTime(closedAt)],
          [
            t("grip.title"),
            grip &&
              `${words.label("grip-levels", String(grip.gripLevel))}, ${t("common.since", { time: when(grip.observedAt) })}. ${grip.reason}`,
          ],
          [t("fields.scale"), words.label("scales", scale)],
          [t("fields.escalationRisk"), escalationRisk],
          [t("fields.description"), description],
          [t("facts.hazards"), hazards],
          ...words.lists["disaster-fields"].map((field): [string, string] => [
            words.labelOf(field),
            describeParticular(field, particulars[field.code], words, t, i18n.language),
          ]),
          [t("weather.title"), weather && describeWeather(weather, t, i18n.language)],
        ]}
      />
    </Part>
  );
}
