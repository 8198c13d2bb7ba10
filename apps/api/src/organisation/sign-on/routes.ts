import { routes } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { parse as parseCookies } from "cookie";
import type { Request } from "express";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { refusalFor } from "../../platform/http/problems.ts";
import { readUpload } from "../../platform/http/upload.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { cookieOptions, startSession } from "../sign-in/sessions.ts";
import { accountFor, NO_ROLE } from "./accounts.ts";
import { attempt, createProvider } from "./provider.ts";

const ATTEMPT_COOKIE = "gripboard_sign_on";
const ATTEMPT_MS = 15 * MINUTE_MS;
const MAX_LOGOUT_BYTES = 2 ** 20;

/** Only a path on this site, so that a link can't use signing in to lead elsewhere. */
function ownPath(wanted: string): string {
  const base = "http://own.invalid";
  const url = URL.parse(wanted, base);
  return url?.origin === base && !url.pathname.startsWith("//") ? url.pathname + url.search : "/";
}

export function signOnRoutes(services: Services<"accessRecords" | "db" | "clock" | "config" | "feed" | "log">) {
  const { db, config, feed, log, accessRecords } = services;
  const signOn = config.signOn && { settings: config.signOn, provider: createProvider(config.signOn, log) };
  const setUp = () => found(signOn, "single sign-on");
  const callbackOf = (request: Request) => new URL(routes.finishSignOn.path, publicUrlOf(config, request));
  const cookieFor = (request: Request) => ({ ...cookieOptions(config, request), path: routes.finishSignOn.path });

  /** A browser is led to the sign-in page, which says what went wrong and still takes a password. */
  async function redirect({ request, response }: Context, findTarget: () => Promise<string>): Promise<undefined> {
    const target = await findTarget().catch((error) => {
      const { code } = (refusalFor(error) ?? new Refusal("sign-on-failed")).problem;
      if (!(error instanceof Refusal)) log.warn({ cause: error.message, code: error.error }, "Single sign-on failed");
      accessRecords.add("failure", { userId: null }, request.ip, { what: code });
      return `/?refused=${code}`;
    });
    response.redirect(target);
  }

  return {
    startSignOn({ query }, context) {
      const { provider } = setUp();
      const { request, response } = context;
      return redirect(context, async () => {
        const started = await provider.start(callbackOf(request).href, ownPath(query.returnTo));
        response.cookie(ATTEMPT_COOKIE, JSON.stringify(started.attempt), { ...cookieFor(request), maxAge: ATTEMPT_MS });
        return started.url.href;
      });
    },

    finishSignOn(_, context) {
      const { provider, settings } = setUp();
      const { request, response, create } = context;
      response.clearCookie(ATTEMPT_COOKIE, cookieFor(request));
      return redirect(context, async () => {
        const kept = attempt.parse(JSON.parse(parseCookies(request.headers.cookie ?? "")[ATTEMPT_COOKIE] ?? "null"));
        const callback = callbackOf(request);
        callback.search = new URL(request.originalUrl, callback).search;
        const claims = await provider.finish(callback, kept);
        const userId = await create((tx) => accountFor(tx, claims, settings));
        if (userId === NO_ROLE) throw new Refusal("no-role");
        const providerSession = typeof claims.sid === "string" ? claims.sid : undefined;
        await startSession(services, userId, context, { way: "provider", byProvider: true, providerSession });
        return ownPath(kept.returnTo);
      });
    },

    async signOutByProvider(_, { request }) {
      const { provider } = setUp();
      const token = new URLSearchParams(String(await readUpload(request, MAX_LOGOUT_BYTES))).get("logout_token");
      const { sid, sub } = (token && (await provider.readLogout(token))) || {};
      if (!sid && !sub) throw badField("logout_token", "bad-logout-token");
      const sessions = db("credentials").where({ kind: "session", byProvider: true });
      if (sub) sessions.whereIn("userId", db("users").select("id").where({ signOnSubject: sub }));
      // A session whose ID token named no `sid` can only be known by its user.
      if (sid) sessions.whereRaw("coalesce(provider_session, ?) = ?", [sub ? sid : "", sid]);
      await sessions.delete();
      feed.wake();
      return {};
    },
  } satisfies Partial<Handlers>;
}
