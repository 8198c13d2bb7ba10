import type { BodyOf, Id } from "@gripboard/contract";
import { insertRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { checkChoice } from "../lookups/queries.ts";

export async function addDepartment(tx: Tx, department: BodyOf<"createDepartment">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "services", department.service, "service");
  await checkChoice(tx.db, "safety-regions", department.safetyRegion, "safetyRegion");
  const id = await insertRow(tx.db, "departments", department);
  await tx.audit("department.added", id, department);
  return { id };
}

export async function addVehicle(tx: Tx, vehicle: BodyOf<"createVehicle">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "vehicle-types", vehicle.type, "type");
  const id = await insertRow(tx.db, "vehicles", vehicle);
  await tx.audit("vehicle.added", id, vehicle);
  return { id };
}
