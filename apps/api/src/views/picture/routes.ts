import type { InputOf } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { momentOf } from "../../platform/journal/history.ts";
import type { Services } from "../../platform/services.ts";
import { getPicture } from "./queries.ts";

export const pictureRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    getPicture: sharedAnswer(({ query }: InputOf<"getPicture">, reader) =>
      getPicture(db, reader, clock(), momentOf(query), query.region),
    ),
  }) satisfies Partial<Handlers>;
