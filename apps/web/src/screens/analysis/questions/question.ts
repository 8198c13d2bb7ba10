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
import { useAsked } from "../../../ui/useAsked.ts";

export const QUESTIONS = ["timeslice", "interval", "events", "trajectory", "nearest"] as const;
export type Question = (typeof QUESTIONS)[number];

/** The ways to choose a location for each question. The first is the default. */
export const PLACINGS = {
  timeslice: ["drawn", "point", "incident", "area"],
  interval: ["drawn", "point", "incident", "area", "assigned"],
  events: ["drawn", "point", "incident", "area"],
  trajectory: ["team", "assignment"],
  nearest: ["point", "incident", "team"],
} as const;
export type Placing = (typeof PLACINGS)[Question][number];

const USUAL_RADIUS_M = 500;
const USUAL_K = 5;

function outlineIn(text: string | undefined) {
  const corners = text?.split("_").map((corner) => corner.split(",").map(Number)) ?? [];
  const { data } = drawnOutline.safeParse({ type: "Polygon", coordinates: [[...corners, corners[0]]] });
  return data && isOutline(data) ? data : undefined;
}

export type Asking = ReturnType<typeof useQuestion>;

/** Reads the question's parameters from the URL. A parameter that hasn't been chosen is undefined. */
export function useQuestion(question: Question) {
  const { text, number, set } = useAsked();
  const [openedMs] = useState(() => serverNowMs() - (serverNowMs() % MINUTE_MS));
  const timeOf = (name: string, usualMs: number): Instant => instant.safeParse(text(name)).data ?? instantAt(usualMs);

  const placings: readonly Placing[] = PLACINGS[question];
  const placing = placings.find((each) => each === text("place")) ?? PLACINGS[question][0];
  const incidentId = number("incident");
  const needsIncident = ["incident", "area", "assigned", "assignment"].includes(placing);
  const found = useRead(
    "getIncident",
    { params: { id: incidentId ?? 0 } },
    { enabled: needsIncident && incidentId !== undefined },
  );
  const incident = needsIncident ? found.data : undefined;
  const spot = pointInQuery.safeParse(text("point")).data;
  const location = spot && pointAt(spot);
  const teamId = number("team");
  const radiusM = number("radius") ?? USUAL_RADIUS_M;
  const areaKind =
    Object.keys(incident?.areas ?? {}).find((kind) => kind === text("kind")) ?? Object.keys(incident?.areas ?? {})[0];
  const geometry =
    placing === "drawn" ? outlineIn(text("area")) : placing === "area" ? incident?.areas[areaKind ?? ""] : undefined;
  const centre = placing === "point" ? location : placing === "incident" ? incident?.location : undefined;
  const origin =
    placing === "point"
      ? location && { location }
      : placing === "incident" && incident
        ? { incidentId: incident.id }
        : undefined;

  const area: AreaFilter | undefined = geometry ? { geometry } : origin && { ...origin, radiusM };
  const near: NearTarget | undefined = placing === "team" ? (teamId ? { teamId } : undefined) : origin;
  const hasChoice = question === "events" || question === "nearest";
  const isPeriod = hasChoice ? text("when") !== "instant" : question !== "timeslice";
  return {
    question,
    placing,
    placings,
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
    k: number("k") ?? USUAL_K,
    assignmentId: (incident?.assignments.find(({ id }) => id === number("assignment")) ?? incident?.assignments[0])?.id,
  };
}
