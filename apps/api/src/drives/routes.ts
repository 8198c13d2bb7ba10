import type { Handlers } from "../http/handlers.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { findDrives, listApproaches, presentDrive, rankCandidates } from "./queries.ts";

export const driveRoutes = (services: Services) =>
  ({
    async getRoute({ query }) {
      const [drive] = await findDrives(services, [query.from], query.to);
      if (!drive) throw new Refusal("no-route");
      return presentDrive(drive);
    },

    listCandidates: async ({ params, query }) => ({
      items: (await rankCandidates(services, params.id, query.type)).slice(0, query.limit),
      next: null,
    }),

    listApproaches: async ({ params }) => ({ items: await listApproaches(services, params.id), next: null }),
  }) satisfies Partial<Handlers>;
