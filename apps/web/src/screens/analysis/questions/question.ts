import {
  type AreaFilter,
  drawnOutline,
  type Instant,
  instant,
  instantAt,
  isOutline,
  type NearTarget,
  pointAt,
  pointInQuery,
} from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { useState } from "react";
import { serverNowMs } from "../../../live/store.ts";
import { useRead } from "../../../server/useRead.ts";
import { useUrlParams } from "../../../ui/useUrlParams.ts";

export const QUESTIONS = ["timeslice", "interval", "events", "trajectory", "nearest"] as const;
export type Question = (typeof QUESTIONS)[number];

/** The ways to choose a location for each question. The first is the default. */
export const LOCATION_MODES = {
  timeslice: ["drawn", "point", "incident", "area"],
  interval: ["drawn", "point", "incident", "area", "assigned"],
  events: ["drawn", "point", "incident", "area"],
  trajectory: ["team", "assignment"],
  nearest: ["point", "incident", "team"],
} as const;
export type LocationMode = (typeof LOCATION_MODES)[Question][number];

const DEFAULT_RADIUS_M = 500;
const DEFAULT_NEAREST_COUNT = 5;

function outlineIn(text: string | undefined) {
  const corners = text?.split("_").map((corner) => corner.split(",").map(Number)) ?? [];
  const { data } = drawnOutline.safeParse({ type: "Polygon", coordinates: [[...corners, corners[0]]] });
  return data && isOutline(data) ? data : undefined;
}

export type QuestionState = ReturnType<typeof useQuestion>;

/** Reads the question's parameters from the URL. A parameter that hasn't been chosen is undefined. */
export function useQuestion(question: Question) {
  const { text, number, set } = useUrlParams();
  const [openedMs] = useState(() => serverNowMs() - (serverNowMs() % MINUTE_MS));
  const timeOf = (name: string, defaultMs: number): Instant =>
    instant.safeParse(text(name)).data ?? instantAt(defaultMs);

  const locationModes: readonly LocationMode[] = LOCATION_MODES[question];
  const locationMode = locationModes.find((each) => each === text("place")) ?? LOCATION_MODES[question][0];
  const incidentId = number("incident");
  const needsIncident = ["incident", "area", "assigned", "assignment"].includes(locationMode);
  const found = useRead(
    "getIncident",
    { params: { id: incidentId ?? 0 } },
    { enabled: needsIncident && incidentId !== undefined },
  );
  const incident = needsIncident ? found.data : undefined;
  const spot = pointInQuery.safeParse(text("point")).data;
  const location = spot && pointAt(spot);
  const teamId = number("team");
  const radiusM = number("radius") ?? DEFAULT_RADIUS_M;
  const areaKind =
    Object.keys(incident?.areas ?? {}).find((kind) => kind === text("kind")) ?? Object.keys(incident?.areas ?? {})[0];
  const geometry =
    locationMode === "drawn"
      ? outlineIn(text("area"))
      : locationMode === "area"
        ? incident?.areas[areaKind ?? ""]
        : undefined;
  const centre = locationMode === "point" ? location : locationMode === "incident" ? incident?.location : undefined;
  const origin =
    locationMode === "point"
      ? location && { location }
      : locationMode === "incident" && incident
        ? { incidentId: incident.id }
        : undefined;

  const area: AreaFilter | undefined = geometry ? { geometry } : origin && { ...origin, radiusM };
  const near: NearTarget | undefined = locationMode === "team" ? (teamId ? { teamId } : undefined) : origin;
  const hasChoice = question === "events" || question === "nearest";
  const isPeriod = hasChoice ? text("when") !== "instant" : question !== "timeslice";
  return {
    question,
    locationMode,
    locationModes,
    set,
    needsIncident,
    incident,
    incidentId,
    incidentQuery: found,
    areaKind,
    teamId,
    radiusM,
    geometry,
    centre,
    area,
    near,
    hasChoice,
    isPeriod,
    at: timeOf("at", openedMs),
    period: { from: timeOf("from", openedMs - 2 * HOUR_MS), to: timeOf("to", openedMs) },
    available: text("available") !== undefined,
    k: number("k") ?? DEFAULT_NEAREST_COUNT,
    assignmentId: (incident?.assignments.find(({ id }) => id === number("assignment")) ?? incident?.assignments[0])?.id,
  };
}
