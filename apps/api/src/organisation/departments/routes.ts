import { regionFilter } from "../../geo/regions/membership.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { removeAudited } from "../../platform/journal/audited.ts";
import type { Services } from "../../platform/services.ts";
import { addDepartment, addVehicle, editDepartment, editVehicle } from "./commands.ts";
import { getDepartment, getVehicle, selectDepartments, selectVehicles } from "./queries.ts";

export const organisationRoutes = ({ db }: Services<"db">) =>
  ({
    async listDepartments({ query }) {
      const inRegion = await regionFilter(db, query.region);
      return pageOf(selectDepartments(db).whereRaw(inRegion("departments.location", "departments.division_id")), query);
    },

    createDepartment: async ({ body }, { create }) => getDepartment(db, await create((tx) => addDepartment(tx, body))),

    async editDepartment({ params: { id }, body }, { write }) {
      await write(async (tx) => editDepartment(tx, await getDepartment(tx.db, id), body));
      return getDepartment(db, id);
    },

    async removeDepartment({ params: { id } }, { write }) {
      await write(async (tx) => removeAudited(tx, "department", id, (await getDepartment(tx.db, id)).name));
      return {};
    },

    listVehicles: ({ query }) => pageOf(selectVehicles(db), query),

    createVehicle: async ({ body }, { create }) => getVehicle(db, await create((tx) => addVehicle(tx, body))),

    async editVehicle({ params: { id }, body }, { write }) {
      await write(async (tx) => editVehicle(tx, await getVehicle(tx.db, id), body));
      return getVehicle(db, id);
    },

    async removeVehicle({ params: { id } }, { write }) {
      await write(async (tx) => removeAudited(tx, "vehicle", id, (await getVehicle(tx.db, id)).code));
      return {};
    },
  }) satisfies Partial<Handlers>;
