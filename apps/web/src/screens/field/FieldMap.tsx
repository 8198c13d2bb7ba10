import type { Approach } from "@gripboard/contract";
import { useMemo } from "react";
import { AreaLayer } from "../../features/map/AreaLayer.tsx";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { DrawingLayer } from "../../features/map/DrawingLayer.tsx";
import { PlumeLayer } from "../../features/map/PlumeLayer.tsx";
import { RouteLayer } from "../../features/map/RouteLayer.tsx";
import { SceneLayer } from "../../features/map/SceneLayer.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { useLive } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { priorityColour } from "../../ui/symbols.ts";
import css from "./job.module.css";
import { useKept } from "./kept.ts";
import type { Task } from "./standing.ts";

/** The map zooms in on the remaining route each time the team has driven this far. */
const REFRAME_M = 500;

export function FieldMap({ task, approach }: { task: Task; approach: Approach | null }) {
  const maps = useKept((kept) => kept.maps);
  const drawings = useKept((kept) => kept.view?.drawings);
  const plumes = useKept((kept) => kept.view?.plumes);
  const { serviceOfKind, urgencyOf } = useLookups();
  const { location } = task.incident;
  const icon = serviceOfKind(task.action.kind);
  const colour = priorityColour(urgencyOf(task.action.priority));
  const scenes = useMemo(
    () => [{ location, icon, colour, label: "", waiting: true, selected: false }],
    [location, icon, colour],
  );
  const here = useLive.getState().positions.get(task.assignment.teamId)?.location ?? location;
  const route = approach && (approach.geometry?.coordinates ?? [here.coordinates]);
  const points =
    approach?.to === "hospital" && route ? route : [location.coordinates, ...(route ?? [location.coordinates])];
  const subject = [location.coordinates, approach?.to, Math.floor((approach?.metres ?? 0) / REFRAME_M)].join();
  if (!maps) return null;

  return (
    <div className={css.map}>
      <BaseMap maps={maps} inPage>
        <AreaLayer areas={task.incident.areas} />
        <PlumeLayer plumes={plumes ?? []} />
        <DrawingLayer drawings={drawings ?? []} />
        <RouteLayer ahead={approach ? [approach] : []} behind={[]} others={[]} />
        <TeamLayer />
        <SceneLayer scenes={scenes} />
        <Camera focus={{ subject, parts: [], points }} marginPx={32} />
      </BaseMap>
    </div>
  );
}
