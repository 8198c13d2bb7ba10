import type { InputOf } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { getCoverage } from "./queries.ts";

export const coverageRoutes = (services: RoadServices) =>
  ({
    getCoverage: sharedAnswer(({ query }: InputOf<"getCoverage">, _reader, signal) =>
      getCoverage(services, query, signal),
    ),
  }) satisfies Partial<Handlers>;
