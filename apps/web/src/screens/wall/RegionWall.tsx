import { canTakeWork, currentPlumes } from "@gripboard/contract";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { BorderLayer, outlinesOf } from "../../features/map/BorderLayer.tsx";
import { ClosureLayer } from "../../features/map/ClosureLayer.tsx";
import { PlumeLayer } from "../../features/map/PlumeLayer.tsx";
import { SceneLayer } from "../../features/map/SceneLayer.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { queueOf, rowsOf } from "../../features/queue/queue.ts";
import { scenesOf } from "../../features/queue/scenes.ts";
import { useLive, useLocalWorld } from "../../live/store.ts";
import { useClosures } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Glyph, GripBadge, PriorityBadge } from "../../ui/badges.tsx";
import { addressOrCoordinates } from "../../ui/format.ts";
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
  const rows = rowsOf(queueOf(world, lookups, nowMs))
    .flatMap((row) => ("incident" in row ? row : []))
    .filter((row, index, all) => all.findIndex(({ incident }) => incident === row.incident) === index)
    .sort((a, b) => b.incident.gripLevel - a.incident.gripLevel);
  const versions = useLive((live) => live.world.plume);
  const plumes = useMemo(() => currentPlumes(versions.values()), [versions]);
  const firstResponders = [...world.team.values()].filter(
    ({ type }) => lookups.find("team-types", type)?.firstResponse,
  );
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
          <SceneLayer scenes={scenesOf(world, lookups, nowMs, {})} />
        </EnlargedMap>
      </div>
      <ul className={own.incidents}>
        {rows.slice(0, MAX_ROWS).map(({ incident, action }) => (
          <li key={incident.id}>
            {incident.gripLevel > 0 ? (
              <GripBadge level={incident.gripLevel} />
            ) : (
              action && <PriorityBadge priority={action.priority} />
            )}
            <p>
              <b>
                #{incident.id} {lookups.titleOf(incident)}
              </b>
              <small>
                {[action?.state === "pending" && t("queue.pending"), addressOrCoordinates(incident)]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </p>
            <Elapsed since={incident.startedAt} />
          </li>
        ))}
        {rows.length === 0 && <li>{t("regions.quiet")}</li>}
        {rows.length > MAX_ROWS && <li>+{rows.length - MAX_ROWS}</li>}
      </ul>
      <div
        className={css.effort}
        style={{ gridTemplate: "auto / none", gridAutoFlow: "column", gridAutoColumns: "1fr" }}
      >
        {lookups.active("services").map((service) => {
          const teams = firstResponders.filter(({ type }) => lookups.serviceOfTeam(type) === service.code);
          const free = teams.filter(({ status }) => canTakeWork(status)).length;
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
