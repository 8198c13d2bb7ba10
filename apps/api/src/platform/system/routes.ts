import { openApiDocument } from "@gripboard/contract";
import manifest from "../../../../../package.json" with { type: "json" };
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { createReadinessCheck } from "./readiness.ts";

export function systemRoutes({ db, metrics, write }: Services<"db" | "metrics" | "write">) {
  const checkReadiness = createReadinessCheck({ write });
  let document: ReturnType<typeof openApiDocument> | undefined;
  return {
    async getHealth() {
      await db.raw("select 1");
      return { status: "ok" };
    },

    getReady: () => checkReadiness().then(() => ({ status: "ready" })),

    async getMetrics(_, { response }) {
      response.type(metrics.registry.contentType).send(await metrics.registry.metrics());
    },

    async getOpenApi() {
      document ??= openApiDocument(manifest.version);
      return document;
    },
  } satisfies Partial<Handlers>;
}
