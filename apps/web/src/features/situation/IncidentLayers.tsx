import { type Drawing, type Id, isRunning, type Outline } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { useMemo } from "react";
import { useWorld } from "../../live/store.ts";
import { isClosure, useDrawings } from "../../live/useDrawings.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { CENTRE_COLOUR, complaintIcon } from "../../ui/symbols.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { useExposures } from "../hazmat/exposures.ts";
import { HazmatAreas, HazmatPoints } from "../hazmat/HazmatLayers.tsx";
import { complaintsOf } from "../incidents/complaints.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";
import { occupancyOf } from "../incidents/occupancy.ts";
import { useIncidentResources } from "../incidents/useIncidentResources.ts";
import { AreaLayer } from "../map/AreaLayer.tsx";
import { BadgeLayer } from "../map/BadgeLayer.tsx";
import { ClosureLayer } from "../map/ClosureLayer.tsx";
import { DrawingLayer } from "../map/DrawingLayer.tsx";
import { SceneLayer } from "../map/SceneLayer.tsx";
import { TeamLayer } from "../map/TeamLayer.tsx";
import { closedScene, scenesOf } from "../queue/scenes.ts";
import { LabelGuards } from "./LabelGuards.tsx";
import { PhotoLayer } from "./PhotoLayer.tsx";
import { SectionLayer } from "./SectionLayer.tsx";

type Props = {
  all?: boolean;
  drawingId?: Id;
  earlier?: Outline | null;
  complaint?: string;
  forAdviser?: boolean;
  /** Leaves out the complaints, readings and photos, whose marks crowd a map that nobody can zoom. */
  forWall?: boolean;
  /**
   * The after-action report passes the incident's final drawings. The map then also shows closed centres, and no teams.
   */
  finalDrawings?: Drawing[];
};

/**
 * A complaint's marker fades to half opacity over this time, so that the newest ones show where the nuisance is
 * spreading.
 */
const FADE_MS = 2 * HOUR_MS;

/** All map layers of one incident. Road closures of other incidents are shown too, because they affect everyone. */
export function IncidentLayers({ all, drawingId, earlier, complaint, forAdviser, forWall, finalDrawings }: Props) {
  const { incident } = useIncidentContext();
  const world = useWorld();
  const lookups = useLookups();
  const nowMs = useNow(10);
  const { compactTime } = useTimeFormat();
  const exposed = useExposures().flatMap(({ incidentId, teamId }) => (incidentId === incident.id ? teamId : []));
  const teamIds = new Set([...useIncidentResources().teamIds, ...exposed]);
  const current = useDrawings();
  const inForce = finalDrawings ?? current;
  const drawings = useMemo(
    () => inForce.filter((drawing) => !isClosure(drawing) && (all || drawing.incidentId === incident.id)),
    [inForce, all, incident.id],
  );
  const scenes = useMemo(
    () => [
      ...scenesOf(world, lookups, nowMs, {})
        .filter(({ incidentId }) => all || incidentId === incident.id)
        .map((scene) => (all ? scene : { ...scene, label: "" })),
      ...(incident.state === "open" ? [] : [closedScene(incident)]),
    ],
    [world, lookups, nowMs, all, incident],
  );

  const complaints = complaintsOf(incident, lookups, complaint).flatMap(({ location, type, receivedAt }) => {
    const opacity = 1 - Math.min(1, (nowMs - Date.parse(receivedAt)) / FADE_MS) / 2;
    return location
      ? { location, opacity, image: `complaint/${complaintIcon(type)}`, label: compactTime(receivedAt) }
      : [];
  });
  const centres = incident.centres
    .filter((centre) => finalDrawings || isRunning(centre))
    .map((centre) => {
      const { occupancy, capacity } = occupancyOf(incident, centre).at(-1) ?? {};
      const image = `plot/plot:${lookups.find("centre-kinds", centre.kind)?.icon}/${CENTRE_COLOUR}`;
      return { location: centre.location, opacity: 1, image, label: `${centre.name}\n${occupancy} / ${capacity}` };
    });

  return (
    <>
      <AreaLayer areas={incident.areas} earlier={earlier} faint={forAdviser} />
      <SectionLayer sections={incident.sections} />
      <HazmatAreas forAdviser={forAdviser} />
      <BadgeLayer id="complaints" badges={forWall ? [] : complaints} />
      <ClosureLayer closures={inForce.filter(isClosure)} selectedId={drawingId} />
      <DrawingLayer drawings={drawings} selectedId={drawingId} />
      <BadgeLayer id="centres" badges={centres} />
      <PhotoLayer photos={forWall ? [] : incident.photos} />
      {!finalDrawings && <TeamLayer only={all ? undefined : teamIds} />}
      {!forWall && <HazmatPoints forAdviser={forAdviser} />}
      <SceneLayer scenes={scenes} />
      {forWall && <LabelGuards />}
    </>
  );
}
