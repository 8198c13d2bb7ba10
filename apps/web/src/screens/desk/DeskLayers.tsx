import { type Approach, areasAt, currentPlumes, pointInQuery, verticesOf } from "@gripboard/contract";
import { useMemo } from "react";
import { AreaLayer } from "../../features/map/AreaLayer.tsx";
import { Camera, type Focus } from "../../features/map/Camera.tsx";
import { ClosureLayer } from "../../features/map/ClosureLayer.tsx";
import { DrawingLayer } from "../../features/map/DrawingLayer.tsx";
import { PlumeLayer } from "../../features/map/PlumeLayer.tsx";
import { RouteLayer } from "../../features/map/RouteLayer.tsx";
import { SceneLayer } from "../../features/map/SceneLayer.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { usePointPicker } from "../../features/map/usePointPicker.ts";
import { FootprintLayer } from "../../features/plans/FootprintLayer.tsx";
import { usePlansNear } from "../../features/plans/usePlansNear.ts";
import { callScene, closedScene, scenesOf } from "../../features/queue/scenes.ts";
import { useLive, useLocalWorld, useWorld } from "../../live/store.ts";
import { isClosure, useDrawings } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { useApproaches } from "./state/useApproaches.ts";
import { useSelection } from "./state/useSelection.ts";
import { useTrail } from "./state/useTrail.ts";
import { useTrips } from "./state/useTrips.ts";
import { WhatIsHere } from "./WhatIsHere.tsx";

/** The desk's map layers. The selection is highlighted and brought into view. */
export function DeskLayers() {
  const world = useWorld();
  const words = useLookups();
  const nowMs = useNow(5);
  const local = useLocalWorld();
  const { selected, select, view } = useSelection();
  const { incident = 0, call, team, drawing } = selected;
  const inField = usePointPicker(({ picker }) => picker?.location);
  const stands = (world.incident.get(incident) ?? world.call.get(Number(call)))?.location;
  const typed = String(inField?.coordinates) === String(stands?.coordinates) ? undefined : inField;
  const { plans } = usePlansNear(inField ?? stands);
  const asked = pointInQuery.safeParse(selected.point).data;
  const inForce = useDrawings();
  const closures = inForce.filter(isClosure);
  const drawings = useMemo(
    () => inForce.filter((each) => !isClosure(each) && (each.incidentId ?? incident) === incident),
    [inForce, incident],
  );
  const versions = [...world.area.values()].filter(({ incidentId }) => incidentId === incident);
  const areas = areasAt(versions, Number.POSITIVE_INFINITY);

  const plumes = useMemo(() => currentPlumes(world.plume.values()), [world.plume]);

  const isClosed = incident > 0 && !world.incident.has(incident);
  const stored = useRead("getIncident", { params: { id: incident } }, { enabled: isClosed }).data;
  const closed = isClosed && Date.parse(stored?.closedAt ?? "") <= nowMs + 5000 ? stored : undefined;
  const trips = useTrips(
    closed?.assignments ?? [...world.assignment.values()].filter(({ incidentId }) => incidentId === incident),
  );
  const trail = useTrail(team);
  const approaches = useApproaches();
  const isSelected = ({ incidentId, teamId }: Approach) => incidentId === incident || teamId === team;
  const ahead = approaches.filter(isSelected);

  const scenes = useMemo(
    () => [
      ...scenesOf(world, words, nowMs, { incident, call }, view.service).filter(
        (scene) => scene.selected || local.incident.has(scene.incidentId ?? 0) || local.call.has(scene.callId ?? 0),
      ),
      ...(closed ? [closedScene(closed)] : []),
      ...(typed ? [callScene(typed)] : []),
    ],
    [world, local, words, nowMs, incident, call, view.service, closed, typed],
  );

  function focus(): Focus | undefined {
    const spot =
      typed ??
      scenes.find((scene) => scene.selected)?.location ??
      useLive.getState().positions.get(team ?? 0)?.location;
    const shape = spot ?? closures.find(({ id }) => id === drawing)?.geometry;
    const own = shape ? verticesOf(shape) : asked ? [asked] : [];
    if (own.length === 0) return undefined;
    const routes = (closed ? trips : ahead).flatMap(({ geometry }) => geometry?.coordinates ?? []);
    const parts = closed ? trips.map((_, index) => index) : ahead.map(({ teamId }) => teamId);
    return { subject: [incident, call, team, drawing, team ? "" : own[0]].join(), parts, points: [...own, ...routes] };
  }

  return (
    <>
      <FootprintLayer plans={plans} />
      <AreaLayer areas={areas} />
      <PlumeLayer plumes={plumes} />
      <DrawingLayer drawings={drawings} />
      <RouteLayer
        ahead={ahead}
        behind={[...trips, ...trail]}
        others={approaches.filter((approach) => !isSelected(approach) && local.incident.has(approach.incidentId))}
      />
      <TeamLayer selectedId={team} also={[team ?? 0, ...ahead.map(({ teamId }) => teamId)]} />
      <ClosureLayer closures={closures} selectedId={drawing} />
      <SceneLayer scenes={scenes} />
      <Camera focus={focus()} />
      {asked && <WhatIsHere at={asked} onClose={() => select({ ...selected, point: undefined }, { replace: true })} />}
    </>
  );
}
