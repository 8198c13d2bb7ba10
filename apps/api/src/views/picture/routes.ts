import type { Handlers } from "../../platform/http/handlers.ts";
import { momentOf } from "../../platform/journal/history.ts";
import type { Services } from "../../platform/services.ts";
import { getPicture } from "./queries.ts";

export const pictureRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    getPicture: ({ query }, { who }) => getPicture(db, who, clock(), momentOf(query), query.region),
  }) satisfies Partial<Handlers>;
