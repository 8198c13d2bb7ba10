import { verifyPassword } from "../../platform/access/passwords.ts";
import type { Throttle } from "../../platform/access/sign-in-limit.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Context } from "../../platform/http/context.ts";
import { Refusal } from "../../platform/refusal.ts";
import { findAccount, getUser } from "../users/queries.ts";
/** Makes a signed-in user give their password again, before a change that a passer-by must not be able to make. */
export async function checkOwnPassword(db: Db, throttle: Throttle, context: Context, password = ""): Promise<void> {
  const { username } = await getUser(db, context.who.userId);
  await throttle.countPassword(context.request, context.response, username);
  const account = await findAccount(db, username);
  if (!(await verifyPassword(password, account?.passwordHash))) throw new Refusal("wrong-password");
}
