import type { PicturePart } from "@gripboard/contract";
import { isRunning, partsOfPicture } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { teamNameOf } from "../../features/coordination/meetings.tsx";
import { ConveningState } from "../../features/incidents/ConveningState.tsx";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { OccupancyLabel } from "../../features/incidents/OccupancyLabel.tsx";
import { occupancyOf } from "../../features/incidents/occupancy.ts";
import { titleOfPart } from "../../features/incidents/title-of-part.ts";
import { useIncidentResources } from "../../features/incidents/useIncidentResources.ts";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Age } from "../../ui/time.tsx";
import { Paged } from "./Paged.tsx";
import css from "./wall.module.css";

/** A new version of a briefing is highlighted for this long. */
const FRESH_MS = 10 * MINUTE_MS;

/** There is only room for the partners who wrote last. */
const MAX_PARTNER_PARTS = 2;

export function BriefingColumn() {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const nowMs = useNow(10);
  const parts = partsOfPicture(incident);
  const writtenAt = ({ versions }: PicturePart) => versions.at(-1)?.observedAt ?? "";
  const ofPartners = parts
    .filter(({ partnerId }) => partnerId)
    .sort((a, b) => writtenAt(b).localeCompare(writtenAt(a)));
  return (
    <div className={css.briefs}>
      {[...parts.filter(({ partnerId }) => !partnerId), ...ofPartners.slice(0, MAX_PARTNER_PARTS)].map(
        ({ key, versions, ...part }) => {
          const newest = versions.at(-1);
          return (
            <section key={key} data-fresh={(newest && nowMs - Date.parse(newest.observedAt) < FRESH_MS) || undefined}>
              <Paged
                title={
                  <span>
                    {titleOfPart(part, t)}
                    {newest && (
                      <>
                        {" "}
                        · <Age of={newest.observedAt} />
                      </>
                    )}
                  </span>
                }
              >
                <p>{newest?.text || "–"}</p>
              </Paged>
            </section>
          );
        },
      )}
    </div>
  );
}

/** Lists the command teams, teams, processes and centres that are active on the incident. */
export function ResourceColumns() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { lists, labelOf, serviceOfTeam } = lookups;
  const { incident } = useIncidentContext();
  const { teamIds } = useIncidentResources();
  const teams = [...useWorld().team.values()].filter(({ id }) => teamIds.has(id));
  const running = incident.processes.filter(isRunning).map(({ code }) => code);
  const lines = {
    command: incident.convenings.filter(isRunning).map((each) => ({
      key: each.id,
      name: teamNameOf(lookups, each.team),
      value: <ConveningState convening={each} />,
    })),
    teams: lists.services.flatMap((service) => {
      const { length } = teams.filter(({ type }) => serviceOfTeam(type) === service.code);
      return length > 0 ? { key: service.code, name: labelOf(service), value: length } : [];
    }),
    processes: lists.processes.flatMap((process) =>
      running.includes(process.code)
        ? { key: process.code, name: `${process.code} ${labelOf(process)}`, value: null }
        : [],
    ),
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
          <Paged title={title}>
            {rows.length === 0 && "–"}
            {rows.map(({ key, name, value }) => (
              <p key={key}>
                <span>{name}</span> <b>{value}</b>
              </p>
            ))}
          </Paged>
        </section>
      ))}
    </div>
  );
}
