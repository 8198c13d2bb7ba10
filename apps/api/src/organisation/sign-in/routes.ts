import type { Id, User } from "@gripboard/contract";
import { exerciseUsername } from "@gripboard/exercise";
import { hashPassword, verifyPassword } from "../../platform/access/passwords.ts";
import { authenticate, isFromThisMachine } from "../../platform/access/requests.ts";
import { createThrottle } from "../../platform/access/sign-in-limit.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { setPassword } from "../users/commands.ts";
import { findAccount, getUser } from "../users/queries.ts";
import { setUp } from "./commands.ts";
import { checkOwnPassword } from "./passwords.ts";
import { needsSecondFactor, spendCode } from "./second-factor.ts";
import { startSession } from "./sessions.ts";

export function signInRoutes(
  services: Services<"accessRecords" | "db" | "clock" | "config" | "exercise" | "principalOf">,
) {
  const { db, clock, config, exercise, accessRecords } = services;
  const throttle = createThrottle(db);

  async function signIn(userId: Id, code: string | undefined, context: Context): Promise<User> {
    const { hasSecondFactor, role } = await getUser(db, userId);
    if (!hasSecondFactor)
      return startSession(services, userId, context, { way: "password", mustEnrol: await needsSecondFactor(db, role) });
    if (!code) {
      throttle.excuse(context.response);
      throw new Refusal("code-needed");
    }
    await throttle.countCode(context.request, context.response, userId);
    if (!(await spendCode(db, userId, code, clock()))) throw new Refusal("wrong-code");
    return startSession(services, userId, context, { way: "second-factor" });
  }

  return {
    async getSession(_, { request }) {
      const principal = await authenticate(services, request);
      return {
        user: principal ? await getUser(db, principal.userId) : null,
        timeZone: config.timeZone,
        exercise,
        exerciseSignIn: exercise && isFromThisMachine(request),
        singleSignOn: config.signOn !== undefined,
        mustEnrol: principal?.mustEnrol ?? false,
        invitations: principal?.invitations ?? [],
      };
    },

    async signIn({ body }, context) {
      await throttle.countPassword(context.request, context.response, body.username);
      const account = await findAccount(db, body.username);
      const matches = await verifyPassword(body.password, account?.passwordHash);
      try {
        if (!account || !matches) throw new Refusal("wrong-password");
        return await signIn(account.id, body.code, context);
      } catch (error) {
        // An unknown name isn't recorded, because it may be a password that was typed in the wrong field.
        if (error instanceof Refusal && error.problem.status === 401 && error.problem.code !== "code-needed")
          accessRecords.add("failure", { userId: account?.id ?? null }, context.request.ip, {
            what: error.problem.code,
          });
        throw error;
      }
    },

    async signInToExercise({ body }, context) {
      if (!exercise) throw new Refusal("not-found", { what: "exercise" });
      if (!isFromThisMachine(context.request)) throw new Refusal("not-this-machine");
      const { id } = found(await findAccount(db, exerciseUsername(body.service ?? body.role)), "user");
      return startSession(services, id, context, { way: "exercise" });
    },

    async setUp({ body }, context) {
      await throttle.countPassword(context.request, context.response);
      const passwordHash = await hashPassword(body.password);
      const userId = await context.create((tx) => setUp(tx, body.secret, passwordHash));
      return startSession(services, userId, context, { way: "set-up" });
    },

    async changePassword({ body }, context) {
      const { who, write } = context;
      await checkOwnPassword(db, throttle, context, body.current);
      const passwordHash = await hashPassword(body.password);
      await write((tx) => setPassword(tx, who.userId, passwordHash, who.credentialId));
      return {};
    },
  } satisfies Partial<Handlers>;
}
