import type { NoticeServices } from "../../dispatch/pages/notices.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { createFieldReader } from "./queries.ts";

export function fieldRoutes(services: RoadServices & NoticeServices) {
  const readView = createFieldReader(services);
  return { getField: (_, { who }) => readView(who) } satisfies Partial<Handlers>;
}
