import type { Id, Instant } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";

/** The tasks that are for a user, for their department, or for a function that they have or are on call for. */
export const tasksFor = (db: Db, userId: Id, now: Instant) =>
  selectEntities(db, "task").whereRaw(
    `exists (select from users where users.id = :userId and (
      users.id = owner_id or users.department_id = tasks.department_id or functions @> to_jsonb(tasks.function_code)
      or tasks.function_code in (
        select function_code from on_call where user_id = :userId and tstzrange(starts_at, ends_at) @> :now::timestamptz
      )
    ))`,
    { userId, now },
  );

export const IS_IN_OPEN_INCIDENT =
  "exists (select from incidents where incidents.id = incident_id and incidents.state = 'open')";
