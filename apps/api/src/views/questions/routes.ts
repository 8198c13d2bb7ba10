import { type FoundTeam, type InputOf, instantAt, pointAt, wholeList } from "@gripboard/contract";
import { boxZone } from "@gripboard/temporal";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { loadRegionTest } from "../../geo/regions/membership.ts";
import { earliest } from "../../platform/clock.ts";
import { toPage } from "../../platform/database/sql.ts";
import { routesInThreads } from "../../platform/http/thread-routes.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { badField } from "../../platform/refusal.ts";
import { findIncidents } from "./events.ts";
import type { KnownPeriod } from "./history.ts";
import { findNearestTeams } from "./nearest.ts";
import { findTeamsAt, findTeamsDuring } from "./teams.ts";
import { phasesOf, travelledRouteOf } from "./travelled-routes.ts";
import { zoneOf } from "./zones.ts";

const DEFAULT_NEAREST = 5;

export const questionRoutes = routesInThreads("questions", "questions", ({ db, clock }) => {
  const now = () => instantAt(clock());
  /** The period is cut off at now, so that the future doesn't show as a gap in the track. */
  const untilNow = ({ from, to }: KnownPeriod) => [{ from, to: earliest(to, now()), status: null }];

  async function findTeams(query: InputOf<"listTeams">["query"]): Promise<FoundTeam[]> {
    const { from, to, knownAt, bbox, near, k } = query;
    if (k && !near) throw badField("near", "near-needed");
    if (near && bbox) throw badField("bbox", "box-and-near");
    if (from && (query.available || query.disbanded)) throw badField("from", "filter-needs-instant");
    if (near) return findNearestTeams(db, { location: pointAt(near) }, k ?? DEFAULT_NEAREST, query, clock());
    if (from && to) return findTeamsDuring(db, boxZone(bbox ?? [-180, -90, 180, 90]), { from, to, knownAt }, clock());
    return findTeamsAt(db, bbox && boxZone(bbox), query, clock());
  }

  return {
    async listTeams({ query }) {
      if (query.region && (query.near || query.from)) throw badField("region", "region-needs-instant");
      const isInRegion = await loadRegionTest(db, query.region);
      const teams = (await findTeams(query)).filter(({ position }) =>
        isInRegion({ location: position?.location ?? null }),
      );
      return query.near
        ? wholeList(teams)
        : toPage(
            teams.filter(({ id }) => id > (query.after ?? 0)),
            query.limit,
            ({ id }) => id,
          );
    },

    askTimeslice: async ({ body }) => wholeList(await findTeamsAt(db, await zoneOf(db, body.area), body, clock())),

    askInterval: async ({ body }) => wholeList(await findTeamsDuring(db, await zoneOf(db, body.area), body, clock())),

    askEvents: async ({ body: { area, at = now(), from = at, to = at } }) =>
      findIncidents(db, await zoneOf(db, area), from, to),

    askNearest: async ({ body }) => wholeList(await findNearestTeams(db, body.near, body.k, body, clock())),

    getTeamWay: async ({ params: { id }, query }) =>
      travelledRouteOf(db, id, (await getEntity(db, "team", id)).callSign, untilNow(query)),

    async getAssignmentWay({ params }) {
      const assignment = await getEntity(db, "assignment", params.id);
      return travelledRouteOf(db, assignment.teamId, assignment.callSign, phasesOf(assignment, now()));
    },

    async listIncidentWays({ params, query: { from, to } }) {
      const assignments = await partsOf(db, "assignment", (await getSurvivor(db, params.id)).id);
      const items = [];
      for (const assignment of assignments) {
        const phases = from && to ? untilNow({ from, to }) : phasesOf(assignment, now());
        items.push({ ...(await travelledRouteOf(db, assignment.teamId, assignment.callSign, phases)), assignment });
      }
      return wholeList(items);
    },
  };
});
