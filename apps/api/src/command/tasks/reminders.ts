import { type Id, type Instant, instantAt, type Task } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { availablePeople, pagePeople } from "../../dispatch/pages/paging.ts";
import { onCallFor } from "../../organisation/duty/on-call.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { IS_IN_OPEN_INCIDENT } from "./queries.ts";

const EVERY_MS = 2000;

/** A task that was entered afterwards, or fell due while the server was down, wakes nobody after this long. */
const STALE_MS = 15 * MINUTE_MS;

const AT_ONCE = 20;

const newlyOverdue = (db: Db, now: Instant) =>
  selectEntities(db, "task")
    .where({ state: "open", remindedAt: null })
    .where("dueAt", "<=", now)
    .whereRaw(IS_IN_OPEN_INCIDENT)
    .limit(AT_ONCE);

/** For a function that is whoever is on call, or else all who have it. For a department it is its coordinators. */
async function ownerIdsOf(tx: Tx, { incidentId, ownerId, functionCode, departmentId }: Task): Promise<Id[]> {
  if (ownerId) return [ownerId];
  if (departmentId) return tx.db("users").where({ departmentId, role: "coordinator" }).pluck("id");
  if (!functionCode) return [];
  const { commandTeam = null } = (await tx.db("functions").where({ code: functionCode }).first("commandTeam")) ?? {};
  const periods = await onCallFor(tx.db, commandTeam, await tx.get("incident", incidentId), tx.now);
  const onCall = periods.find((period) => period.functionCode === functionCode);
  return onCall ? [onCall.userId] : tx.db("users").whereRaw("functions @> to_jsonb(?::text)", functionCode).pluck("id");
}

/** A page tells of the incident, which doesn't exist for a partner who isn't invited to its tasks. */
function withoutUninvited({ db, now }: Tx, { incidentId }: Task, userIds: Id[]): Promise<Id[]> {
  const invited = db("invitations")
    .select("userId")
    .where({ incidentId, endedAt: null })
    .whereRaw("jsonb_exists(parts, 'tasks') and coalesce(until > ?, true)", now);
  return db("users")
    .whereIn("id", userIds)
    .where((user) => user.whereNot({ role: "partner" }).orWhereIn("id", invited))
    .pluck("id");
}

async function remind(tx: Tx): Promise<Id> {
  for (const task of await newlyOverdue(tx.db, tx.now)) {
    await tx.change("task", "task.overdue", task.id, { remindedAt: tx.now });
    if (Date.parse(tx.now) - Date.parse(task.dueAt ?? "") > STALE_MS) continue;
    const owners = await availablePeople(tx.db, await withoutUninvited(tx, task, await ownerIdsOf(tx, task)));
    await pagePeople(
      tx,
      owners.map((owner) => ({ ...owner, reason: "task", incidentId: task.incidentId, taskId: task.id })),
    );
  }
  return 0;
}

/** Pages the owner of a task that turns overdue, once. */
export const taskUpkeep = ({ db, clock, log, write }: Services<"db" | "clock" | "log" | "write">): Upkeep =>
  createUpkeep(log, EVERY_MS, async () => {
    while ((await newlyOverdue(db, instantAt(clock()))).length > 0) await write(null, remind);
  });
