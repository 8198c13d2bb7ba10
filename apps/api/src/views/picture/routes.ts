import type { InputOf } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import { packJson } from "../../platform/http/packed-json.ts";
import { sharedAnswer } from "../../platform/http/shared-answer.ts";
import { momentOf } from "../../platform/journal/history.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { countIncidents, getOverview } from "./overview.ts";
import { getPicture } from "./queries.ts";

type Question = InputOf<"getPicture">["query"] & { reader: Reader };

const packPicture = databaseTask("picture", "pictures", async ({ reader, region, ...time }: Question, { db, clock }) =>
  packJson(await getPicture(db, reader, clock(), momentOf(time), region)),
);

const packOverview = databaseTask("overview", "pictures", async ({ reader, region }: Question, { db, clock }) =>
  packJson(await getOverview(db, reader, clock(), region)),
);

export const pictureRoutes = (services: TaskServices) =>
  ({
    getPicture: sharedAnswer(({ query }: InputOf<"getPicture">, reader) => packPicture(services, { ...query, reader })),

    getOverview: sharedAnswer(({ query }: InputOf<"getOverview">, reader) =>
      packOverview(services, { ...query, reader }),
    ),

    countIncidents: ({ query }) => countIncidents(services.db, query.region),
  }) satisfies Partial<Handlers>;
