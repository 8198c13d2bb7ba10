import { AMBULANCE_SIZE, type InputOf, instantAt, wholeList } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { packJson } from "../../platform/http/packed-json.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { listApproaches } from "./approaches.ts";
import { listCandidates } from "./candidates.ts";
import { costOf, roundToTenths } from "./cost.ts";
import { drive, sizeOf } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { proposeTeams } from "./proposal.ts";
import { closureChoices, currentRoads } from "./roads.ts";
import { planTransport } from "./transports.ts";
import { getTrip, listHospitals } from "./trips.ts";

export function driveRoutes(services: RoadServices) {
  return {
    async getRoute({ query }, { signal }) {
      const type = query.teamType && (await chooseValue(services.db, "team-types", query.teamType, "teamType"));
      const origin = { position: query.from, size: sizeOf(type || AMBULANCE_SIZE), isUrgent: query.urgent };
      const [roads, goal] = await Promise.all([currentRoads(services), goalAt(services, query.to)]);
      const [route] = await drive(roads, [origin], goal, { withGeometry: true, signal });
      if (!route?.geometry) throw new Refusal("no-route");
      const { geometry } = route;
      return { ...costOf(route), seconds: roundToTenths(route.seconds), metres: roundToTenths(route.metres), geometry };
    },
    async planTransport({ query: { from, to, appointmentAt } }) {
      const plan = await planTransport(services, from, to, appointmentAt);
      if (!plan) throw new Refusal("no-route");
      return plan;
    },
    listCandidates: async ({ params, query }, { signal }) =>
      wholeList(await listCandidates(services, params.id, query, signal)),
    getProposal: ({ params }, { who, signal }) => proposeTeams(services, params.id, who.services, signal),
    listApproaches: sharedAnswer(async ({ query }: InputOf<"listApproaches">) =>
      packJson(wholeList(await listApproaches(services, query))),
    ),
    getClosureChoices: async ({ params }) =>
      closureChoices(services, await getEntity(services.db, "drawing", params.id)),
    listHospitals: async ({ params }) => wholeList(await listHospitals(services, params.id)),
    getTrip: async ({ params }) => wholeList(await getTrip(services.db, params.id, instantAt(services.clock()))),
  } satisfies Partial<Handlers>;
}
