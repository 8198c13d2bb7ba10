import type { Id } from "@gripboard/contract";
import { refuseIfReferenced } from "../database/faults.ts";
import { insertRow, updateRow } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import type { Tx } from "./tx.ts";

/* These functions change the records that administrators maintain, and add a journal entry for each change. */

const TABLES = {
  department: "departments",
  vehicle: "vehicles",
  user: "users",
  division: "divisions",
  region: "regions",
  layer: "mapLayers",
  onCall: "onCall",
};

type AuditedName = keyof typeof TABLES;

/** A boundary is left out of the journal entry, because it can take megabytes and entries go to every screen. */
const withoutBoundary = (fields: object) =>
  "geometry" in fields && fields.geometry ? { ...fields, geometry: true } : { ...fields };

export async function addAudited(tx: Tx, entity: AuditedName, fields: object): Promise<{ id: Id }> {
  const id = await insertRow(tx.db, TABLES[entity], fields);
  await tx.audit(`${entity}.added`, id, withoutBoundary(fields));
  return { id };
}

/** Returns whether anything changed. */
export async function editAudited(tx: Tx, entity: AuditedName, id: Id, changes: object): Promise<boolean> {
  if (Object.keys(changes).length === 0) return false;
  await updateRow(tx.db, TABLES[entity], id, changes);
  await tx.audit(`${entity}.edited`, id, withoutBoundary(changes));
  return true;
}

export async function removeAudited(tx: Tx, entity: AuditedName, id: Id, name: string): Promise<void> {
  const refusal = new Refusal(entity === "user" ? "user-has-history" : "still-in-use", { name });
  await tx.db(TABLES[entity]).where({ id }).delete().catch(refuseIfReferenced(refusal));
  await tx.audit(`${entity}.removed`, id, { name });
}
