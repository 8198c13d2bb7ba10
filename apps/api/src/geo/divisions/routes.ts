import { pageOf } from "../../platform/database/sql.ts";
import { routesInThreads } from "../../platform/http/thread-routes.ts";
import { removeAudited } from "../../platform/journal/audited.ts";
import { withValidBoundary } from "../outlines/repair.ts";
import { regionFilter } from "../regions/membership.ts";
import { addDivision, editDivision } from "./commands.ts";
import { getDivision, selectDivisions } from "./queries.ts";

export const divisionRoutes = routesInThreads("divisions", "questions", ({ db }) => ({
  async listDivisions({ query }) {
    const inRegion = await regionFilter(db, query.region);
    return pageOf(
      selectDivisions(db).whereRaw(inRegion("st_pointonsurface(divisions.geometry)", "divisions.id")),
      query,
    );
  },

  getDivision: ({ params }) => getDivision(db, params.id),

  async createDivision({ body }, { create }) {
    const { fields, repaired } = await withValidBoundary(db, body);
    return { ...(await getDivision(db, await create((tx) => addDivision(tx, fields)))), repaired };
  },

  async editDivision({ params: { id }, body }, { write }) {
    const { fields, repaired } = await withValidBoundary(db, body);
    await write(async (tx) => editDivision(tx, await getDivision(tx.db, id), fields));
    return { ...(await getDivision(db, id)), repaired };
  },

  async removeDivision({ params: { id } }, { write }) {
    await write(async (tx) => removeAudited(tx, "division", id, (await getDivision(tx.db, id)).name));
    return {};
  },
}));
