import type { BodyOf, Id, Incident, Instant, Process } from "@gripboard/contract";
import { changedAt, endPeriod, overlapping, requestedPeriod } from "../../dispatch/incidents/periods.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { endAll, endAt } from "../../platform/journal/periods.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

export async function startProcess(tx: Tx, id: Id, request: BodyOf<"startProcess">): Promise<Process> {
  const { incident, ...span } = await requestedPeriod(tx, id, request);
  const { code, cluster } = await chooseValue(tx.db, "processes", request.code, "code");
  const [duplicate] = await overlapping(tx, "process", incident.id, span).where("code", code);
  if (duplicate) throw new Refusal("process-running", { code });

  const departmentIds = await (request.departmentIds
    ? checkDepartments(tx, request.departmentIds)
    : leadDepartment(tx, incident, cluster));
  const fields = { incidentId: incident.id, code, departmentIds, startedAt: span.startedAt, endedAt: null };
  const process = await tx.create("process", "process.started", fields, span.startedAt);
  if (span.endedAt) await endAt(tx, "process", process, span.endedAt);
  return process;
}

export async function editProcess(tx: Tx, id: Id, request: BodyOf<"editProcess">): Promise<void> {
  const process = await tx.get("process", id);
  const at = await changedAt(tx, process, request.observedAt);
  await tx.edit(
    "process",
    "process.edited",
    process,
    { departmentIds: await checkDepartments(tx, request.departmentIds) },
    at,
  );
}

export async function endProcess(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  await endAll(tx, "link", { processId: id }, await endPeriod(tx, "process", id, observedAt));
}

async function checkDepartments(tx: Tx, ids: Id[]): Promise<Id[]> {
  const known: Id[] = await tx.db("departments").whereIn("id", ids).orderBy("id").pluck("id");
  if (known.length < new Set(ids).size) throw badField("departmentIds", "unknown-department");
  return known;
}

/** Finds the nearest department of the cluster's lead service. A site may have none, which must not block a process. */
async function leadDepartment(tx: Tx, { location }: Incident, cluster: string): Promise<Id[]> {
  const { service } = await getValue(tx.db, "process-clusters", cluster);
  const [lon, lat] = location.coordinates;
  const nearest = await rowsOf<{ id: Id }>(
    tx.db,
    `select id from departments where service = :service
     order by st_distancesphere(location, st_point(:lon, :lat, 4326)) nulls last, id limit 1`,
    { service, lon, lat },
  );
  return nearest.map(({ id }) => id);
}
