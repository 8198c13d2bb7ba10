import type { BodyOf, Department, Id, Vehicle } from "@gripboard/contract";
import { checkAttachment } from "../../geo/regions/rules.ts";
import { addAudited, editAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";

async function checkDepartment(tx: Tx, fields: BodyOf<"editDepartment">, before?: Department): Promise<void> {
  await checkChoice(tx.db, "services", fields.service, "service");
  await checkChoice(tx.db, "safety-regions", fields.safetyRegion, "safetyRegion");
  await checkAttachment(tx.db, fields, before);
}

export async function addDepartment(tx: Tx, department: BodyOf<"createDepartment">): Promise<{ id: Id }> {
  await checkDepartment(tx, department);
  return addAudited(tx, "department", department);
}

export async function editDepartment(tx: Tx, department: Department, edits: BodyOf<"editDepartment">) {
  const changes = changesIn(edits, department);
  await checkDepartment(tx, changes, department);
  return editAudited(tx, "department", department.id, changes);
}

export async function addVehicle(tx: Tx, vehicle: BodyOf<"createVehicle">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "vehicle-types", vehicle.type, "type");
  return addAudited(tx, "vehicle", vehicle);
}

export async function editVehicle(tx: Tx, vehicle: Vehicle, edits: BodyOf<"editVehicle">): Promise<boolean> {
  const changes = changesIn(edits, vehicle);
  await checkChoice(tx.db, "vehicle-types", changes.type, "type");
  return editAudited(tx, "vehicle", vehicle.id, changes);
}
