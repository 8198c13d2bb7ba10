import { isRunning } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { ConveningState } from "../../features/incidents/ConveningState.tsx";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { occupancyOf } from "../../features/incidents/occupancy.ts";
import { useDepartmentNames } from "../../features/incidents/useDepartmentNames.ts";
import { oldestFirst, PhotoImage } from "../../features/photos/PhotoView.tsx";
import css from "../../features/print/print.module.css";
import { useLookups } from "../../server/lookups.ts";
import { formatFigure, joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { ReportSection, TableSection } from "./ReportSheet.tsx";

/* The tables that both reports have. With `current`, they leave out what has ended. */

type Props = { current?: boolean };

/**
 * A report may be read on another day, so times are shown with their date unless they fall on the incident's first day.
 */
export function useReportTime(): (instant: string | null) => string {
  const { minute, day, dayAndTime } = useTimeFormat();
  const firstDay = day(useIncidentContext().incident.startedAt);
  return (instant) => (instant ? (day(instant) === firstDay ? minute : dayAndTime)(instant) : "");
}

export function Counts() {
  const { t, i18n } = useTranslation();
  const { lists, labelOf } = useLookups();
  const when = useReportTime();
  const { counts } = useIncidentContext().incident;
  const rows = lists["count-kinds"].flatMap((kind) => {
    const figure = counts[kind.code];
    if (!figure) return kind.headline && kind.active ? [[labelOf(kind), t("counts.unknown")]] : [];
    const source = joinDetails(figure.source, figure.estimated && t("counts.estimated").toLowerCase());
    return [
      [labelOf(kind), <b key="figure">{formatFigure(figure, i18n.language)}</b>, when(figure.observedAt), source],
    ];
  });
  return (
    <TableSection
      title={t("command.tabs.casualties")}
      columns={[t("links.kind"), t("reports.number"), t("counts.reported"), t("counts.source")]}
      rows={rows}
    />
  );
}

export function CommandTeams({ current }: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const when = useReportTime();
  const { convenings } = useIncidentContext().incident;
  const rows = convenings
    .filter((each) => !current || isRunning(each))
    .map((each) => [
      label("command-teams", each.team),
      when(each.startedAt),
      when(each.dueAt),
      <ConveningState key="state" convening={each} when={when} />,
      when(each.endedAt),
    ]);
  const columns = [
    t("reports.commandTeam"),
    t("reports.called"),
    t("reports.due"),
    t("fields.state"),
    ...(current ? [] : [t("reports.stoodDown")]),
  ];
  return <TableSection title={t("grip.teams")} columns={columns} rows={rows} />;
}

export function Processes({ current }: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const when = useReportTime();
  const namesOf = useDepartmentNames();
  const { processes, links } = useIncidentContext().incident;
  const rows = processes
    .filter((run) => !current || isRunning(run))
    .sort((a, b) => Number(a.code) - Number(b.code) || a.startedAt.localeCompare(b.startedAt))
    .map((run) => {
      const people = links.filter((link) => link.processId === run.id && (!current || isRunning(link)));
      const names = [namesOf(run), ...people.map(({ name, role }) => (role ? `${name} (${role})` : name))];
      return [
        `${run.code} ${label("processes", run.code)}`,
        names.filter(Boolean).join("\n"),
        when(run.startedAt),
        when(run.endedAt),
      ];
    });
  const columns = [
    t("reports.process"),
    t("reports.responsible"),
    t("analysis.from"),
    ...(current ? [] : [t("analysis.to")]),
  ];
  return <TableSection title={t("command.tabs.processes")} columns={columns} rows={rows} />;
}

export function Centres({ current }: Props) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const when = useReportTime();
  const { incident } = useIncidentContext();
  const rows = incident.centres
    .filter((centre) => !current || isRunning(centre))
    .map((centre) => {
      const reports = occupancyOf(incident, centre);
      const shown = current ? reports.at(-1) : reports.toSorted((a, b) => b.occupancy - a.occupancy)[0];
      return [
        centre.name,
        label("centre-kinds", centre.kind),
        shown && `${shown.occupancy} / ${shown.capacity}`,
        when(centre.startedAt),
        when(centre.endedAt),
      ];
    });
  const columns = [
    t("fields.name"),
    t("links.kind"),
    t(current ? "centres.occupancy" : "reports.peak"),
    t("analysis.from"),
    ...(current ? [] : [t("analysis.to")]),
  ];
  return <TableSection title={t("centres.title")} columns={columns} rows={rows} />;
}

/** A situation report is read in a minute, so it has only the newest photos. */
const CURRENT_PHOTOS = 3;

export function Photos({ current }: Props) {
  const { t } = useTranslation();
  const when = useReportTime();
  const photos = oldestFirst(useIncidentContext().incident.photos).slice(current ? -CURRENT_PHOTOS : 0);
  if (photos.length === 0) return null;
  return (
    <ReportSection title={t("photos.title")} keepTogether={photos.length <= CURRENT_PHOTOS}>
      <div className={css.photos}>
        {photos.map((photo) => (
          <figure key={photo.id}>
            <PhotoImage photo={photo} />
            <figcaption className="typed">
              {joinDetails(when(photo.observedAt), photo.caption, photo.author)}
            </figcaption>
          </figure>
        ))}
      </div>
    </ReportSection>
  );
}
