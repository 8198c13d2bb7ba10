import { groupBy, type Id, type LonLat, type ResponseOf, urgencyIn, whereIs } from "@gripboard/contract";
import { orderStops, secondsIncludingWalk } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { getValue, selectValues } from "../../platform/lookups/queries.ts";
import { getActions } from "../actions/queries.ts";
import { driveToEach, sizeOf } from "../drives/drive.ts";
import { currentRoads } from "../drives/roads.ts";

/** Each stop is routed from this many of its nearest, since a good order has few legs between others. */
const NEAREST = 12;

/** A leg that isn't routed, or has no route, is reckoned at 15 km/h in a straight line. Few drives are slower. */
const UNROUTED_S_PER_M = 0.24;

/** A dispatcher who is choosing a team for something urgent waits for no more than this many stops. */
const STOPS_PER_TURN = 4;

type Spot = { position: LonLat };

async function legsBetween(services: RoadServices, type: string, spots: Spot[], signal: AbortSignal) {
  const roads = await currentRoads(services);
  const size = sizeOf(await getValue(services.db, "team-types", type));
  const metres = (a: Spot, b: Spot) => distanceM(a.position, b.position);
  const routed = new Map<Spot, Map<Spot, number>>();
  for (let start = 0; start < spots.length; start += STOPS_PER_TURN) {
    const turn = spots.slice(start, start + STOPS_PER_TURN).map((to) => ({
      to,
      froms: spots
        .filter((spot) => spot !== to)
        .sort((a, b) => metres(a, to) - metres(b, to))
        .slice(0, NEAREST),
    }));
    const questions = turn.map(({ to, froms }) => ({
      goal: { position: to.position, street: null },
      origins: froms.map(({ position }) => ({ position, size, isUrgent: false })),
    }));
    const answers = await driveToEach(roads, questions, { signal, priority: -1 });
    for (const [row, { to, froms }] of turn.entries()) {
      const times = new Map<Spot, number>();
      for (const [column, from] of froms.entries()) {
        const drive = answers[row]?.[column];
        if (drive) times.set(from, secondsIncludingWalk(drive.seconds, drive.shortM));
      }
      routed.set(to, times);
    }
  }
  return (from: Spot | undefined, to: Spot) =>
    from ? (routed.get(to)?.get(from) ?? metres(from, to) * UNROUTED_S_PER_M) : 0;
}

/** A team that is on a job sets out from there, and does that job first if it is one of these. */
export async function proposeRound(
  services: RoadServices,
  teamId: Id,
  actionIds: Id[],
  signal: AbortSignal,
): Promise<ResponseOf<"proposeRound">> {
  const { db, clock } = services;
  const team = await getTeam(db, teamId, clock());
  const assignment = team.assignmentId ? await getEntity(db, "assignment", team.assignmentId) : undefined;
  const actions = await getActions(db, actionIds);
  const incidentIds = [...actions.map(({ incidentId }) => incidentId), assignment?.incidentId ?? 0];
  const incidents = await selectEntities(db, "incident").whereRaw("id = any(?)", [incidentIds]);
  const placeOf = (incidentId?: Id) => incidents.find(({ id }) => id === incidentId)?.location.coordinates;
  const lists = { priorities: await selectValues(db, "priorities") };
  const stops = actions
    .flatMap(({ id, incidentId, priority }) => {
      const position = placeOf(incidentId);
      return position ? { id, position, urgency: id === assignment?.actionId ? -1 : urgencyIn(lists, priority) } : [];
    })
    .sort((a, b) => a.urgency - b.urgency);

  const here = placeOf(assignment?.incidentId) ?? whereIs(team)?.coordinates;
  const start = here && { position: here };
  const leg = await legsBetween(services, team.type, [...(start ? [start] : []), ...stops], signal);
  const order: typeof stops = [];
  for (const equals of groupBy(stops, ({ urgency }) => urgency).values()) {
    const before = order.at(-1) ?? start;
    order.push(...orderStops(equals, (from, to) => leg(from ?? before, to)));
  }
  return {
    actionIds: order.map(({ id }) => id),
    seconds: Math.round(order.reduce((sum, stop, index) => sum + leg(order[index - 1] ?? start, stop), 0)),
  };
}
