import type { Handlers } from "../../platform/http/handlers.ts";
import { setResponsePlan } from "./commands.ts";

export const responsePlanRoutes = () =>
  ({
    async setResponsePlan({ params: { type, scale }, body }, { write }) {
      await write((tx) => setResponsePlan(tx, type, scale, body.actions));
      return body;
    },
  }) satisfies Partial<Handlers>;
