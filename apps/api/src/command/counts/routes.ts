import { countsAt } from "@gripboard/contract";
import { refuseOtherIncidents } from "../../dispatch/incidents/reporting.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { reportCounts } from "./commands.ts";

export const countRoutes = ({ db }: Services<"db">) =>
  ({
    async reportCounts({ params, body }, { who, create }) {
      const id = await create(async (tx) => {
        await refuseOtherIncidents(tx, who, params.id, body.observedAt);
        return reportCounts(tx, params.id, body);
      });
      const { incidentId, observedAt } = await getEntity(db, "count", id);
      return { id, observedAt, counts: countsAt(await partsOf(db, "count", incidentId), Number.POSITIVE_INFINITY) };
    },
  }) satisfies Partial<Handlers>;
