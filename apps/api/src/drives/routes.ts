import { instantAt, pointAt } from "@gripboard/contract";
import { grouped } from "../grouped.ts";
import { sharedJson } from "../http/answer.ts";
import type { Handlers } from "../http/handlers.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { listApproaches } from "./approaches.ts";
import { listCandidates } from "./candidates.ts";
import { propose } from "./proposal.ts";
import { currentRoads, drive, priceOf, tenths } from "./roads.ts";
import { getTrip, listHospitals } from "./trips.ts";

const whole = <Item>(items: Item[]) => ({ items, next: null });

export function driveRoutes(services: Services) {
  // Every desk asks this every few seconds. However many there are, it takes a small share of the server.
  const approaches = grouped(async () => sharedJson(whole(await listApproaches(services))), {
    restFactor: 5,
  });
  return {
    async getRoute({ query }) {
      const [found] = drive(await currentRoads(services), [pointAt(query.from)], query.to);
      if (!found) throw new Refusal("no-route");
      const geometry = { type: "LineString", coordinates: found.path() } as const;
      return { ...priceOf(found), seconds: tenths(found.seconds), metres: tenths(found.metres), geometry };
    },
    listCandidates: async ({ params, query }) => whole(await listCandidates(services, params.id, query)),
    getProposal: ({ params }) => propose(services, params.id),
    async listApproaches(_, { response }) {
      const send = await approaches(null);
      send(response);
    },
    listHospitals: async ({ params }) => whole(await listHospitals(services, params.id)),
    getTrip: async ({ params }) => whole(await getTrip(services.db, params.id, instantAt(services.clock()))),
  } satisfies Partial<Handlers>;
}
