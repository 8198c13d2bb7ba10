import { briefingPart, isRunning, versionsOf } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { ConveningState } from "../../features/incidents/ConveningState.tsx";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { OccupancyLabel } from "../../features/incidents/OccupancyLabel.tsx";
import { occupancyOf } from "../../features/incidents/occupancy.ts";
import { useIncidentResources } from "../../features/incidents/useIncidentResources.ts";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Age } from "../../ui/time.tsx";
import css from "./wall.module.css";

/** A new version of a briefing is highlighted for this long. */
const FRESH_MS = 10 * MINUTE_MS;

/** The briefing's text shrinks to fit, but stays large enough to read across a room. */
const CHARACTERS_AT_1_EM = 800;
const LARGEST_EM = 1.15;
const SMALLEST_EM = 0.72;

const MAX_ROWS = 4;

export function BriefingColumn() {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const nowMs = useNow(10);
  const parts = briefingPart.options.map((part) => ({ part, newest: versionsOf(incident, part).at(-1) }));
  const length = parts.reduce((sum, { newest }) => sum + (newest?.text.length ?? 0), 0);
  const size = Math.max(SMALLEST_EM, Math.min(LARGEST_EM, Math.sqrt(CHARACTERS_AT_1_EM / length)));
  return (
    <div className={css.briefs}>
      {parts.map(({ part, newest }) => {
        return (
          <section key={part} data-fresh={(newest && nowMs - Date.parse(newest.observedAt) < FRESH_MS) || undefined}>
            <h3>
              {t(`briefing.parts.${part}`)} {newest && <Age of={newest.observedAt} />}
            </h3>
            <p style={{ fontSize: `${size}em` }}>{newest?.text || "–"}</p>
          </section>
        );
      })}
    </div>
  );
}

/** Lists the command teams, teams, processes and centres that are active on the incident. */
export function ResourceColumns() {
  const { t } = useTranslation();
  const { lists, label, labelOf, serviceOfTeam } = useLookups();
  const { incident } = useIncidentContext();
  const { teamIds } = useIncidentResources();
  const teams = [...useWorld().team.values()].filter(({ id }) => teamIds.has(id));
  const running = incident.processes.filter(isRunning).map(({ code }) => code);
  const lines = {
    command: incident.convenings.filter(isRunning).map((each) => ({
      key: each.id,
      name: label("command-teams", each.team).split(":")[0],
      value: <ConveningState convening={each} />,
    })),
    teams: lists.services.flatMap((service) => {
      const { length } = teams.filter(({ type }) => serviceOfTeam(type) === service.code);
      return length > 0 ? { key: service.code, name: labelOf(service), value: length } : [];
    }),
    processes: lists["process-clusters"].flatMap((cluster) => {
      const codes = lists.processes.flatMap(({ code, cluster: its }) =>
        its === cluster.code && running.includes(code) ? code : [],
      );
      return codes.length > 0 ? { key: cluster.code, name: labelOf(cluster), value: codes.join(" · ") } : [];
    }),
    centres: incident.centres.filter(isRunning).flatMap((centre) =>
      occupancyOf(incident, centre)
        .slice(-1)
        .map((last) => ({ key: centre.id, name: centre.name, value: <OccupancyLabel of={last} /> })),
    ),
  };
  const columns = [
    { title: t("grip.teams"), rows: lines.command },
    { title: t("shell.teams"), rows: lines.teams },
    { title: t("command.tabs.processes"), rows: lines.processes },
    { title: t("centres.title"), rows: lines.centres },
  ];
  return (
    <div className={css.effort}>
      {columns.map(({ title, rows }) => (
        <section key={title}>
          <h3>
            {title} {rows.length > MAX_ROWS && <span>+{rows.length - MAX_ROWS}</span>}
          </h3>
          {rows.length === 0 && "–"}
          {rows.slice(0, MAX_ROWS).map(({ key, name, value }) => (
            <p key={key}>
              <span>{name}</span> <b>{value}</b>
            </p>
          ))}
        </section>
      ))}
    </div>
  );
}
