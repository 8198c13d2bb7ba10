import { type Approach, areasAt, currentPlumes, pointInQuery, verticesOf } from "@gripboard/contract";
import { useMemo } from "react";
import { AreaLayer } from "../../features/map/AreaLayer.tsx";
import { BorderLayer } from "../../features/map/BorderLayer.tsx";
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
import { SurgeLayer } from "../../features/queue/SurgeLayer.tsx";
import { callScene, closedScene, scenesOf } from "../../features/queue/scenes.ts";
import { useQueue } from "../../features/queue/useQueue.ts";
import { useLive, useLocalWorld, useWorld } from "../../live/store.ts";
import { isClosure, useDrawings } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { AddressPopup } from "./AddressPopup.tsx";
import { outlinesOfFix, useShownFix } from "./phone/shown-fix.ts";
import { RoundLayer } from "./rounds/RoundLayer.tsx";
import { stopsOf, useRoundIds } from "./rounds/useStops.ts";
import { useApproaches } from "./state/useApproaches.ts";
import { useSelection } from "./state/useSelection.ts";
import { useTrail } from "./state/useTrail.ts";
import { useTrips } from "./state/useTrips.ts";
import { useTicked } from "./surge/ticked.ts";

/** The desk's map layers. The selection is highlighted and brought into view. */
export function DeskLayers() {
  const world = useWorld();
  const lookups = useLookups();
  const nowMs = useNow(5);
  const local = useLocalWorld();
  const { selected, select, view } = useSelection();
  const { incident = 0, call, team, drawing } = selected;
  const addressFieldLocation = usePointPicker(({ picker }) => picker?.location);
  const selectedLocation = (world.incident.get(incident) ?? world.call.get(Number(call)))?.location;
  const typed =
    String(addressFieldLocation?.coordinates) === String(selectedLocation?.coordinates)
      ? undefined
      : addressFieldLocation;
  const { plans } = usePlansNear(addressFieldLocation ?? selectedLocation);
  const clickedPoint = pointInQuery.safeParse(selected.point).data;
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
  const stops = stopsOf(world, useRoundIds(team));
  const trail = useTrail(team);
  const approaches = useApproaches();
  const isSelected = ({ incidentId, teamId }: Approach) => incidentId === incident || teamId === team;
  const ahead = approaches.filter(isSelected);

  const { folds } = useQueue(view.service);
  const folded = useMemo(
    () => folds.flatMap(({ rows }) => rows).filter((row) => row.incident.id !== incident),
    [folds, incident],
  );
  const foldedIds = useMemo(() => new Set(folded.map((row) => row.incident.id)), [folded]);
  const surgeArea = world.surge.get(selected.surge ?? 0)?.geometry;

  const scenes = useMemo(
    () => [
      ...scenesOf(world, lookups, nowMs, { incident, call }, view.service).filter(
        ({ selected, incidentId = 0, callId = 0 }) =>
          selected || (local.incident.has(incidentId) && !foldedIds.has(incidentId)) || local.call.has(callId),
      ),
      ...(closed ? [closedScene(closed)] : []),
      ...(typed ? [callScene(typed)] : []),
    ],
    [world, local, lookups, nowMs, incident, call, view.service, closed, typed, foldedIds],
  );

  const callerArea = outlinesOfFix(useShownFix(({ fix }) => fix));

  function focus(): Focus | undefined {
    const spot =
      typed ??
      scenes.find((scene) => scene.selected)?.location ??
      useLive.getState().positions.get(team ?? 0)?.location;
    const shape = spot ?? closures.find(({ id }) => id === drawing)?.geometry ?? callerArea[0];
    const selectedPoints = shape ? verticesOf(shape) : clickedPoint ? [clickedPoint] : [];
    if (selectedPoints.length === 0) return undefined;
    const routes = (closed ? trips : ahead).flatMap(({ geometry }) => geometry?.coordinates ?? []);
    const parts = closed ? trips.map((_, index) => index) : ahead.map(({ teamId }) => teamId);
    return {
      subject: [incident, call, team, drawing, team ? "" : selectedPoints[0]].join(),
      parts,
      points: [...selectedPoints, ...routes, ...stops.map((stop) => stop.incident.location.coordinates)],
    };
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
      <BorderLayer id="surge-area" outlines={surgeArea ? [surgeArea] : []} />
      <BorderLayer id="caller-area" outlines={callerArea} filled />
      <TeamLayer selectedId={team} also={[team ?? 0, ...ahead.map(({ teamId }) => teamId)]} />
      <SurgeLayer rows={folded} tickedIds={useTicked()} />
      <RoundLayer stops={stops} />
      <ClosureLayer closures={closures} selectedId={drawing} />
      <SceneLayer scenes={scenes} />
      <Camera focus={focus()} />
      {clickedPoint && (
        <AddressPopup at={clickedPoint} onClose={() => select({ ...selected, point: undefined }, { replace: true })} />
      )}
    </>
  );
}
