import { instantAt, pointAt, wholeList } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { Refusal } from "../../platform/refusal.ts";
import { listApproaches } from "./approaches.ts";
import { listCandidates } from "./candidates.ts";
import { proposeTeams } from "./proposal.ts";
import { costOf, currentRoads, drive, roundToTenths } from "./roads.ts";
import { getTrip, listHospitals } from "./trips.ts";

export function driveRoutes(services: RoadServices) {
  return {
    async getRoute({ query }) {
      const [route] = drive(await currentRoads(services), [pointAt(query.from)], query.to);
      if (!route) throw new Refusal("no-route");
      const geometry = { type: "LineString", coordinates: route.path() } as const;
      return { ...costOf(route), seconds: roundToTenths(route.seconds), metres: roundToTenths(route.metres), geometry };
    },
    listCandidates: async ({ params, query }) => wholeList(await listCandidates(services, params.id, query)),
    getProposal: ({ params }) => proposeTeams(services, params.id),
    listApproaches: sharedAnswer(async () => wholeList(await listApproaches(services))),
    listHospitals: async ({ params }) => wholeList(await listHospitals(services, params.id)),
    getTrip: async ({ params }) => wholeList(await getTrip(services.db, params.id, instantAt(services.clock()))),
  } satisfies Partial<Handlers>;
}
