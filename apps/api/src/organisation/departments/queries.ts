import { type Department, department, type Id, type Vehicle, vehicle } from "@gripboard/contract";
import { columns, type Db } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

export const selectDepartments = (db: Db) =>
  db("departments").select<Department[]>(columns(db, Object.keys(department.shape)));

export const getDepartment = async (db: Db, id: Id): Promise<Department> =>
  found((await selectDepartments(db).where({ id }))[0], "department");

export const selectVehicles = (db: Db) => db("vehicles").select<Vehicle[]>(Object.keys(vehicle.shape));

export const getVehicle = async (db: Db, id: Id): Promise<Vehicle> =>
  found((await selectVehicles(db).where({ id }))[0], "vehicle");
