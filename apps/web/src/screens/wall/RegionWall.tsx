import { currentPlumes } from "@gripboard/contract";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { describePlace } from "../../features/incidents/describe-rough.ts";
import { BorderLayer, outlinesOf } from "../../features/map/BorderLayer.tsx";
import { ClosureLayer } from "../../features/map/ClosureLayer.tsx";
import { PlumeLayer } from "../../features/map/PlumeLayer.tsx";
import { SceneLayer } from "../../features/map/SceneLayer.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { describeJobs } from "../../features/queue/describe-jobs.ts";
import { incidentRowsIn, queueOf } from "../../features/queue/queue.ts";
import { SurgeLayer } from "../../features/queue/SurgeLayer.tsx";
import { scenesOf } from "../../features/queue/scenes.ts";
import { isFirstResponse, useIsReady } from "../../features/teams/readiness.ts";
import { useLive, useLocalWorld } from "../../live/store.ts";
import { useClosures } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Glyph, GripBadge, PriorityBadge, SurgeBadge } from "../../ui/badges.tsx";
import { Elapsed } from "../../ui/time.tsx";
import { EnlargedMap, WallHeader } from "./frame.tsx";
import own from "./region.module.css";
import css from "./wall.module.css";

const MAX_ROWS = 9;

/** The wall display for the chosen region: its incidents, most urgent first, and the available teams. */
export function RegionWall() {
  const { t } = useTranslation();
  const world = useLocalWorld();
  const lookups = useLookups();
  const nowMs = useNow(5);
  const region = useLive((live) => live.region);
  const { sections, folds } = queueOf(world, lookups, nowMs);
  const rows = incidentRowsIn(sections).sort((a, b) => b.incident.gripLevel - a.incident.gripLevel);
  const folded = folds.flatMap((fold) => fold.rows);
  const foldedIds = new Set(folded.map(({ incident }) => incident.id));
  const room = MAX_ROWS - folds.length;
  const versions = useLive((live) => live.world.plume);
  const plumes = useMemo(() => currentPlumes(versions.values()), [versions]);
  const isReady = useIsReady();
  const firstResponders = [...world.team.values()].filter(({ type }) => isFirstResponse(type, lookups));
  return (
    <div className={css.wall}>
      <WallHeader exitHref="/">
        <div className={css.headline}>
          <h2>{region?.label ?? t("regions.everything")}</h2>
          <p>{t("overview.incidents", { count: world.incident.size })}</p>
        </div>
      </WallHeader>
      <div className={css.map}>
        <EnlargedMap>
          <BorderLayer id="region-border" outlines={region ? outlinesOf(region.reach) : []} />
          <PlumeLayer plumes={plumes} />
          <TeamLayer />
          <ClosureLayer closures={useClosures()} selectedId={undefined} />
          <SurgeLayer rows={folded} />
          <SceneLayer
            scenes={scenesOf(world, lookups, nowMs, {}).filter(({ incidentId = 0 }) => !foldedIds.has(incidentId))}
          />
        </EnlargedMap>
      </div>
      <ul className={own.incidents}>
        {rows.slice(0, room).map(({ incident, priority, stage }) => (
          <li key={incident.id}>
            {incident.gripLevel > 0 ? (
              <GripBadge level={incident.gripLevel} />
            ) : (
              priority && <PriorityBadge priority={priority} />
            )}
            <p>
              <b>
                #{incident.id} {lookups.titleOf(incident)}
              </b>
              <small>
                {[stage === "waiting" && t("queue.pending"), describePlace(incident, t)].filter(Boolean).join(" · ")}
              </small>
            </p>
            <Elapsed since={incident.startedAt} />
          </li>
        ))}
        {rows.length > room && <li>+{rows.length - room}</li>}
        {folds.map(({ surge, rows: jobs }) => (
          <li key={`surge ${surge.id}`}>
            <SurgeBadge />
            <p>
              <b>{surge.name}</b>
              <small>{describeJobs(jobs, t)}</small>
            </p>
            <Elapsed since={surge.startedAt} />
          </li>
        ))}
        {rows.length + folds.length === 0 && <li>{t("regions.quiet")}</li>}
      </ul>
      <div
        className={css.effort}
        style={{ gridTemplate: "auto / none", gridAutoFlow: "column", gridAutoColumns: "1fr" }}
      >
        {lookups.active("services").map((service) => {
          const teams = firstResponders.filter(({ type }) => lookups.serviceOfTeam(type) === service.code);
          const free = teams.filter(isReady).length;
          return (
            <section key={service.code}>
              <h3>{lookups.labelOf(service)}</h3>
              <b className={own.free} data-none={teams.length > 0 && free === 0}>
                <Glyph name={service.code} />{" "}
                {teams.length > 0 ? t("overview.free", { free, total: teams.length }) : t("overview.noTeams")}
              </b>
            </section>
          );
        })}
      </div>
    </div>
  );
}
