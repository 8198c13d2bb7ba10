import type { Id, User } from "@gripboard/contract";
import type { Db } from "../database/sql.ts";
import { found } from "../refusal.ts";

export const selectUsers = (db: Db) =>
  db<User>("users").select("id", "username", "name", "role", "departmentId", "employeeCode");

export const getUser = async (db: Db, id: Id): Promise<User> =>
  found(await selectUsers(db).where({ id }).first(), "user");

export const findAccount = (db: Db, username: string): Promise<{ id: Id; passwordHash: string | null } | undefined> =>
  db("users").whereRaw("lower(username) = lower(?)", username).first("id", "passwordHash");
