import { z } from "zod";
import { role, scope } from "../platform/roles.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, name, paging, storable, text } from "../platform/values.ts";
import { password, user } from "./users.ts";

const token = z.object({ id, name: z.string(), scope, createdAt: instant, userId: id });

const emptyResponse = z.object({});

export const accessRoutes = {
  getSession: {
    method: "GET",
    path: "/api/session",
    summary: "Who is signed in, if anyone, and what kind of server this is",
    permission: "public",
    response: z.object({
      user: user.nullable(),
      timeZone: z.string(),
      exercise: z.boolean(),
      exerciseSignIn: z.boolean().describe("Whether this request could sign in by role alone"),
    }),
  },
  signIn: {
    method: "POST",
    path: "/api/sign-in",
    summary: "Sign in and receive a session cookie",
    permission: "public",
    body: z.strictObject({ username: text(200), password: storable(200) }),
    response: user,
  },
  signInToExercise: {
    method: "POST",
    path: "/api/exercise/sign-in",
    summary: "Sign in by role: in an exercise only, and only from the server's own machine",
    permission: "public",
    body: z.strictObject({ role }),
    response: user,
  },
  setUp: {
    method: "POST",
    path: "/api/set-up",
    summary: "Choose the first administrator's password, with the secret of the one-time link",
    permission: "public",
    body: z.strictObject({ secret: text(200), password }),
    response: user,
  },
  signOut: {
    method: "POST",
    path: "/api/sign-out",
    summary: "End this session and its live feeds",
    permission: "own-account",
    response: emptyResponse,
  },
  listTokens: {
    method: "GET",
    path: "/api/tokens",
    summary: "Your API tokens, without their secrets",
    permission: "own-account",
    query: paging.extend({
      all: z.stringbool().default(false).describe("For an administrator: list the tokens of all users"),
    }),
    response: listOf(token),
  },
  createToken: {
    method: "POST",
    path: "/api/tokens",
    summary: "Make a token that acts for you. Its secret is shown only here",
    permission: "own-account",
    body: z.strictObject({ name, scope: scope.default("full") }),
    status: 201,
    response: token.extend({ token: z.string() }),
  },
  revokeToken: {
    method: "DELETE",
    path: "/api/tokens/{id}",
    summary: "Revoke one of your tokens. An administrator may revoke anyone's",
    permission: "own-account",
    params: idInPath,
    response: emptyResponse,
  },
  changePassword: {
    method: "POST",
    path: "/api/password",
    summary: "Change your own password. Your other sessions end",
    permission: "own-account",
    body: z.strictObject({ current: storable(200), password }),
    response: emptyResponse,
  },
} satisfies Routes;
