import type { Id, User } from "@gripboard/contract";
import { instantAt, may } from "@gripboard/contract";
import type { CookieOptions, Request } from "express";
import type { Principal, SessionDetails } from "../../platform/access/credentials.ts";
import { issueCredential, LIFETIME_MS } from "../../platform/access/credentials.ts";
import { publicUrlOf, SESSION_COOKIE } from "../../platform/access/requests.ts";
import type { Config } from "../../platform/config.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { getUser } from "../users/queries.ts";

export const cookieOptions = (config: Config, request: Request): CookieOptions => ({
  httpOnly: true,
  sameSite: "lax",
  secure: publicUrlOf(config, request).startsWith("https:"),
});

/** `way` goes into the record of access. */
type Beginning = SessionDetails & { way: "password" | "second-factor" | "provider" | "exercise" | "set-up" };

export async function startSession(
  { db, clock, config, accessRecords }: Services<"accessRecords" | "db" | "clock" | "config">,
  userId: Id,
  { request, response }: Context,
  { way, ...details }: Beginning,
): Promise<User> {
  const user = await getUser(db, userId);
  if (user.disabled) throw new Refusal("account-disabled");
  const origin = { address: request.ip, browser: request.get("user-agent")?.slice(0, 300) };
  const { secret } = await issueCredential(db, instantAt(clock()), { userId, kind: "session", ...origin, ...details });
  response.cookie(SESSION_COOKIE, secret, { ...cookieOptions(config, request), maxAge: LIFETIME_MS.session });
  accessRecords.add("sign-in", { userId }, request.ip, { what: way });
  return user;
}

/** The condition for the sessions or tokens that a list is about: one's own, or for an administrator everyone's. */
export function ownOrAll(who: Principal, all: boolean): { userId?: Id } {
  if (all && !may(who, "administer")) throw new Refusal("forbidden");
  return all ? {} : { userId: who.userId };
}

/** Lets go of what a user who signs out was dealing with. */
type LeaveWork = (tx: Tx, userId: Id) => Promise<void>;

export const sessionRoutes = ({ db, clock, feed }: Services<"db" | "clock" | "feed">, leaveWork: LeaveWork) =>
  ({
    async signOut(_, { who, write, response }) {
      await write((tx) => leaveWork(tx, who.userId));
      await db("credentials").where({ id: who.credentialId, kind: "session" }).delete();
      feed.wake();
      response.clearCookie(SESSION_COOKIE);
      return {};
    },

    listSessions: ({ query }, { who }) =>
      pageOf(
        db("credentials")
          .select("id", "userId", "createdAt", "address", "browser", "byProvider")
          .select(db.raw("id = ? as is_current", who.credentialId))
          .where({ kind: "session", ...ownOrAll(who, query.all) })
          .where("expiresAt", ">", instantAt(clock())),
        query,
      ),

    async endSession({ params: { id } }, { who, write }) {
      await write(async (tx) => {
        const [session] = await tx
          .db("credentials")
          .where({ id, kind: "session", ...ownOrAll(who, who.role === "admin") })
          .delete(["userId"]);
        await tx.audit("user.session-ended", found(session, "session").userId);
      });
      return {};
    },
  }) satisfies Partial<Handlers>;
