import { instantAt, isOutline, type Surge } from "@gripboard/contract";
import { checkShape } from "../../geo/outlines/repair.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { declareSurge, editSurge, endSurge } from "./commands.ts";
import { getSurgeReport } from "./report.ts";

export const surgeRoutes = ({ db, clock, config }: Services<"db" | "clock" | "config">) =>
  ({
    async declareSurge({ body }, { create }) {
      const geometry =
        body.geometry && isOutline(body.geometry) ? (await checkShape(db, body.geometry)).geometry : null;
      return getEntity(db, "surge", await create((tx) => declareSurge(tx, { ...body, geometry })));
    },
    editSurge: async ({ params, body }, { create }) =>
      getEntity(db, "surge", await create((tx) => editSurge(tx, params.id, body))),
    endSurge: async ({ params, body }, { create }) =>
      getEntity(db, "surge", await create((tx) => endSurge(tx, params.id, body.observedAt))),
    listSurges: ({ query }) => pageOf<Surge>(selectEntities(db, "surge"), query),
    getSurgeReport: ({ params }) => getSurgeReport(db, params.id, instantAt(clock()), config.timeZone),
  }) satisfies Partial<Handlers>;
