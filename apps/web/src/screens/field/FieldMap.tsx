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
import type { AssignedJob } from "./crew-state.ts";
import css from "./job.module.css";
import { useOfflineStore } from "./offline-store.ts";

/** The map zooms in on the remaining route each time the team has driven this far. */
const REFRAME_M = 500;

export function FieldMap({ job, approach }: { job: AssignedJob; approach: Approach | null }) {
  const maps = useOfflineStore((state) => state.maps);
  const drawings = useOfflineStore((state) => state.view?.drawings);
  const plumes = useOfflineStore((state) => state.view?.plumes);
  const { serviceOfKind, urgencyOf } = useLookups();
  const { location } = job.incident;
  const icon = serviceOfKind(job.action.kind);
  const colour = priorityColour(urgencyOf(job.action.priority));
  const scenes = useMemo(
    () => [{ location, icon, colour, label: "", waiting: true, selected: false }],
    [location, icon, colour],
  );
  const here = useLive.getState().positions.get(job.assignment.teamId)?.location ?? location;
  const route = approach && (approach.geometry?.coordinates ?? [here.coordinates]);
  const points =
    approach?.to === "hospital" && route ? route : [location.coordinates, ...(route ?? [location.coordinates])];
  const subject = [location.coordinates, approach?.to, Math.floor((approach?.metres ?? 0) / REFRAME_M)].join();
  if (!maps) return null;

  return (
    <div className={css.map}>
      <BaseMap maps={maps} inPage>
        <AreaLayer areas={job.incident.areas} />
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
