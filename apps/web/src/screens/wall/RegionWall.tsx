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
import { placeOf } from "../../ui/format.ts";
import { Glyph, GripMark, PriorityMark } from "../../ui/marks.tsx";
import { Elapsed } from "../../ui/time.tsx";
import { EnlargedMap, Top } from "./frame.tsx";
import own from "./region.module.css";
import css from "./wall.module.css";

const MAX_ROWS = 9;

/** The wall display for the chosen region: its incidents, most urgent first, and the available teams. */
export function RegionWall() {
  const { t } = useTranslation();
  const world = useLocalWorld();
  const words = useLookups();
  const nowMs = useNow(5);
  const region = useLive((live) => live.region);
  const rows = rowsOf(queueOf(world, words, nowMs))
    .flatMap((row) => ("incident" in row ? row : []))
    .filter((row, index, all) => all.findIndex(({ incident }) => incident === row.incident) === index)
    .sort((a, b) => b.incident.gripLevel - a.incident.gripLevel);
  const versions = useLive((live) => live.world.plume);
  const plumes = useMemo(() => currentPlumes(versions.values()), [versions]);
  const usual = [...world.team.values()].filter(({ type }) => words.find("team-types", type)?.firstResponse);
  return (
    <div className={css.wall}>
      <Top wayOut="/">
        <div className={css.headline}>
          <h2>{region?.label ?? t("regions.everything")}</h2>
          <p>{t("overview.incidents", { count: world.incident.size })}</p>
        </div>
      </Top>
      <div className={css.map}>
        <EnlargedMap>
          <BorderLayer id="region-border" outlines={region ? outlinesOf(region.reach) : []} />
          <PlumeLayer plumes={plumes} />
          <TeamLayer />
          <ClosureLayer closures={useClosures()} selectedId={undefined} />
          <SceneLayer scenes={scenesOf(world, words, nowMs, {})} />
        </EnlargedMap>
      </div>
      <ul className={own.incidents}>
        {rows.slice(0, MAX_ROWS).map(({ incident, action }) => (
          <li key={incident.id}>
            {incident.gripLevel > 0 ? (
              <GripMark level={incident.gripLevel} />
            ) : (
              action && <PriorityMark priority={action.priority} />
            )}
            <p>
              <b>
                #{incident.id} {words.titleOf(incident)}
              </b>
              <small>
                {[action?.state === "pending" && t("queue.pending"), placeOf(incident)].filter(Boolean).join(" · ")}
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
        {words.active("services").map((service) => {
          const teams = usual.filter(({ type }) => words.serviceOfTeam(type) === service.code);
          const free = teams.filter(({ status }) => canTakeWork(status)).length;
          return (
            <section key={service.code}>
              <h3>{words.labelOf(service)}</h3>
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
