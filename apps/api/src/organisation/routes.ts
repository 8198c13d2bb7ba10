import { columns, pageOf } from "../database/sql.ts";
import type { Handlers } from "../http/handlers.ts";
import type { Services } from "../services.ts";
import { addDepartment, addVehicle } from "./commands.ts";

export function organisationRoutes({ db }: Services) {
  const departments = () =>
    db("departments").select(columns(db, ["id", "code", "name", "service", "safetyRegion", "location"]));
  const vehicles = () => db("vehicles").select("id", "code", "type", "departmentId");

  return {
    listDepartments: ({ query }) => pageOf(departments(), query),

    createDepartment: async ({ body }, { create }) =>
      departments()
        .where("id", await create((tx) => addDepartment(tx, body)))
        .first(),

    listVehicles: ({ query }) => pageOf(vehicles(), query),

    createVehicle: async ({ body }, { create }) =>
      vehicles()
        .where("id", await create((tx) => addVehicle(tx, body)))
        .first(),
  } satisfies Partial<Handlers>;
}
