import { type Id, instantAt, may, type User } from "@gripboard/contract";
import { exerciseUsername } from "@gripboard/exercise";
import type { CookieOptions } from "express";
import { hashSecret, issueCredential, LIFETIME_MS, newSecret } from "../../platform/access/credentials.ts";
import { hashPassword, verifyPassword } from "../../platform/access/passwords.ts";
import { authenticate, isFromThisMachine, publicUrlOf, SESSION_COOKIE } from "../../platform/access/requests.ts";
import { createThrottle } from "../../platform/access/sign-in-limit.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { setPassword } from "../users/commands.ts";
import { findAccount, getUser } from "../users/queries.ts";
import { issueToken, revokeToken, setUp } from "./commands.ts";

const TOKEN_COLUMNS = ["id", "name", "scope", "createdAt", "userId"];

/** Lets go of what a user who signs out was dealing with. */
type LeaveWork = (tx: Tx, userId: Id) => Promise<void>;

export function accessRoutes(
  services: Services<"db" | "clock" | "config" | "exercise" | "feed" | "principalOf" | "write">,
  leaveWork: LeaveWork,
) {
  const { db, clock, config, exercise, feed } = services;
  const throttle = createThrottle(db);

  async function startSession(userId: Id, { request, response }: Context): Promise<User> {
    const user = await getUser(db, userId);
    if (user.disabled) throw new Refusal("account-disabled");
    const { secret } = await issueCredential(db, instantAt(clock()), { userId, kind: "session" });
    const secure = publicUrlOf(config, request).startsWith("https:");
    const options: CookieOptions = { httpOnly: true, sameSite: "lax", secure, maxAge: LIFETIME_MS.session };
    response.cookie(SESSION_COOKIE, secret, options);
    return user;
  }

  return {
    async getSession(_, { request }) {
      const principal = await authenticate(services, request);
      return {
        user: principal ? await getUser(db, principal.userId) : null,
        timeZone: config.timeZone,
        exercise,
        exerciseSignIn: exercise && isFromThisMachine(request),
      };
    },

    async signIn({ body }, context) {
      await throttle(context.request, context.response, body.username);
      const account = await findAccount(db, body.username);
      const matches = await verifyPassword(body.password, account?.passwordHash);
      if (!account || !matches) throw new Refusal("wrong-password");
      return startSession(account.id, context);
    },

    async signInToExercise({ body }, context) {
      if (!exercise) throw new Refusal("not-found", { what: "exercise" });
      if (!isFromThisMachine(context.request)) throw new Refusal("not-this-machine");
      return startSession(found(await findAccount(db, exerciseUsername(body.role)), "user").id, context);
    },

    async setUp({ body }, context) {
      await throttle(context.request, context.response);
      const passwordHash = await hashPassword(body.password);
      return startSession(await context.create((tx) => setUp(tx, body.secret, passwordHash)), context);
    },

    async signOut(_, { who, write, response }) {
      await write((tx) => leaveWork(tx, who.userId));
      await db("credentials").where({ id: who.credentialId, kind: "session" }).delete();
      feed.wake();
      response.clearCookie(SESSION_COOKIE);
      return {};
    },

    async changePassword({ body }, { who, write, request, response }) {
      const { username } = await getUser(db, who.userId);
      await throttle(request, response, username);
      const account = await findAccount(db, username);
      if (!(await verifyPassword(body.current, account?.passwordHash))) throw new Refusal("wrong-password");
      const passwordHash = await hashPassword(body.password);
      await write((tx) => setPassword(tx, who.userId, passwordHash, who.credentialId));
      return {};
    },

    listTokens({ query }, { who }) {
      if (query.all && !may(who, "administer")) throw new Refusal("forbidden");
      const ownerFilter = query.all ? {} : { userId: who.userId };
      return pageOf(
        db("credentials")
          .select(TOKEN_COLUMNS)
          .where({ kind: "token", ...ownerFilter }),
        query,
      );
    },

    async createToken({ body }, { who, create }) {
      const id = await create((tx) => issueToken(tx, who.userId, body));
      // Only a hash is stored, so a retry can't return the first secret. Each response therefore sets a new one.
      const token = newSecret();
      const [row] = await db("credentials")
        .where({ id })
        .update({ secretHash: hashSecret(token) }, TOKEN_COLUMNS);
      return { ...found(row, "token"), token };
    },

    async revokeToken({ params }, { who, write }) {
      await write((tx) => revokeToken(tx, who, params.id));
      return {};
    },
  } satisfies Partial<Handlers>;
}
