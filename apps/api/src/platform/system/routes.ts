import { openApiDocument } from "@gripboard/contract";
import manifest from "../../../../../package.json" with { type: "json" };
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";

export function systemRoutes({ db, metrics }: Services<"db" | "metrics">) {
  const document = openApiDocument(manifest.version);
  return {
    async getHealth() {
      await db.raw("select 1");
      return { status: "ok" };
    },

    async getMetrics(_, { response }) {
      response.type(metrics.registry.contentType).send(await metrics.registry.metrics());
    },

    getOpenApi: async () => document,
  } satisfies Partial<Handlers>;
}
