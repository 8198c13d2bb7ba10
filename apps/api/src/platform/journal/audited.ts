import type { Id } from "@gripboard/contract";
import { ifReferredTo } from "../database/faults.ts";
import { insertRow, updateRow } from "../database/sql.ts";
import { Refusal } from "../refusal.ts";
import type { Tx } from "./tx.ts";

/* Writes to the things that administrators keep, each with its entry in the journal. */

const TABLES = {
  department: "departments",
  vehicle: "vehicles",
  user: "users",
  division: "divisions",
  region: "regions",
  layer: "mapLayers",
};

type AuditedName = keyof typeof TABLES;

/** Entries go to every screen, and a border can be megabytes. */
const withoutBorder = (fields: object) =>
  "geometry" in fields && fields.geometry ? { ...fields, geometry: true } : { ...fields };

export async function addAudited(tx: Tx, entity: AuditedName, fields: object): Promise<{ id: Id }> {
  const id = await insertRow(tx.db, TABLES[entity], fields);
  await tx.audit(`${entity}.added`, id, withoutBorder(fields));
  return { id };
}

/** Gives whether there was anything to change. */
export async function editAudited(tx: Tx, entity: AuditedName, id: Id, changes: object): Promise<boolean> {
  if (Object.keys(changes).length === 0) return false;
  await updateRow(tx.db, TABLES[entity], id, changes);
  await tx.audit(`${entity}.edited`, id, withoutBorder(changes));
  return true;
}

export async function removeAudited(tx: Tx, entity: AuditedName, id: Id, name: string): Promise<void> {
  const refusal = new Refusal(entity === "user" ? "user-has-history" : "still-in-use", { name });
  await tx.db(TABLES[entity]).where({ id }).delete().catch(ifReferredTo(refusal));
  await tx.audit(`${entity}.removed`, id, { name });
}
