import type { Id, User } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

export const selectUsers = (db: Db) =>
  db("users").select<User[]>(
    "id",
    "username",
    "name",
    "role",
    "departmentId",
    "employeeCode",
    "disabled",
    "phone",
    "functions",
    "qualifications",
    "deputyId",
    "available",
    "availableAgainAt",
    "services",
    "isSystem",
    "signOnSubject",
    db.raw("password_hash is not null as has_password"),
    db.raw("exists (select from second_factors where user_id = users.id and is_confirmed) as has_second_factor"),
  );

export const getUser = async (db: Db, id: Id): Promise<User> => found((await selectUsers(db).where({ id }))[0], "user");

type Account = { id: Id; passwordHash: string | null };

export const findAccount = (db: Db, username: string): Promise<Account | undefined> =>
  db("users").whereRaw("lower(username) = lower(?)", username).first("id", "passwordHash");

/** Lists the enabled administrators, oldest account first. */
export const activeAdmins = (db: Db): Promise<User[]> =>
  selectUsers(db).where({ role: "admin", disabled: false }).orderBy("id");
