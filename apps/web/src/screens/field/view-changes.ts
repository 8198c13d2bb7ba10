import { type Change, drawing, type FieldView, type Id, plume, point, verticesOf, whereIs } from "@gripboard/contract";
import { distanceM, type LonLat } from "@gripboard/temporal";

/**
 * What a change means for the view that the phone keeps: the changed view, or when to fetch it again. Hundreds of phones
 * can be on one incident, so each fetches as little as it can.
 */
export type Effect = FieldView | "now" | "soon" | "never";

/** A plume further than this from the crew and its scene is nowhere near its route. */
const PLUME_REACH_M = 50_000;

/** The phone lists the water sources within 2 km. */
const PLACE_REACH_M = 2500;

/** Adds or changes an item of a list. Gives nothing for a change to an item that the list lacks. */
function withChange<Item extends { id: Id }>(items: Item[], { id, data }: Change): Item[] | undefined {
  const isListed = items.some((item) => item.id === id);
  if (isListed) return items.map((item) => (item.id === id ? { ...item, ...data } : item));
  return "id" in data ? [...items, Object(data)] : undefined;
}

function isNear({ team, job, measurements }: FieldView, points: LonLat[], reachM: number): boolean {
  const places = [whereIs(team), job?.incident.location, ...measurements.map(({ location }) => location)];
  return places.some((place) => place && points.some((each) => distanceM(place.coordinates, each) < reachM));
}

export function effectOf(view: FieldView, change: Change): Effect {
  const { team, job, signal, measurements, exposures } = view;
  const { entity, id, data, event } = change;
  const isOwn = data.teamId === team.id;
  const nowIf = (isRelevant: unknown) => (isRelevant ? "now" : "never");

  function inIncident(list: "reports" | "actions" | "calls"): Effect {
    const items = job && !event.endsWith(".moved") && withChange<{ id: Id }>(job.incident[list], change);
    return job && items ? { ...view, job: { ...job, incident: { ...job.incident, [list]: items } } } : "now";
  }

  switch (entity) {
    case "team":
    case "lookup":
    case "receipt":
    case "page":
      return "now";
    case "report":
      return inIncident("reports");
    case "action":
      return inIncident("actions");
    case "call":
      return inIncident("calls");
    case "incident":
      // Another place means another route, and other plans and water sources.
      return job?.incident.id === id && !("location" in data || "state" in data)
        ? { ...view, job: { ...job, incident: { ...job.incident, ...data } } }
        : "now";
    case "drawing": {
      const drawings = withChange(view.drawings, change)?.map((each) => drawing.parse(each));
      return drawings && !job?.approach ? { ...view, drawings: drawings.filter(({ removedAt }) => !removedAt) } : "now";
    }
    case "assignment":
      return job && !isOwn && id !== team.assignmentId ? "soon" : "now";
    case "person": {
      // New persons are fetched, because the feed brings a phone no names, and a list brings thousands at once.
      const persons = event === "person.edited" && view.persons && withChange(view.persons, change);
      return persons ? { ...view, persons: persons } : "soon";
    }
    case "section":
    case "count":
    case "area":
    case "briefing":
      return "soon";
    case "link":
      return nowIf(!job);
    case "round":
      return nowIf(isOwn);
    case "signal":
      return nowIf(isOwn || id === signal?.id);
    case "measurement":
      return nowIf(isOwn || measurements.some((task) => task.id === id));
    case "plume": {
      const contours = plume.shape.contours.safeParse(data.contours).data ?? [];
      return nowIf(
        exposures.length > 0 ||
          isNear(
            view,
            contours.flatMap(({ geometry }) => verticesOf(geometry)),
            PLUME_REACH_M,
          ),
      );
    }
    case "plan":
      // A crew isn't told where a plan lies. One that is put in use or moved may be new at its scene.
      if (job?.plans.some((plan) => plan.id === id)) return "now";
      return job && !event.startsWith("plan.item-") ? "soon" : "never";
    case "place": {
      const location = point.safeParse(data.location).data;
      const isListed = job && [...job.water, ...job.riskObjects].some((place) => place.id === id);
      return nowIf(isListed || (job && location && isNear(view, [location.coordinates], PLACE_REACH_M)));
    }
    default:
      return "never";
  }
}
