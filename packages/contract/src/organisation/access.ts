import { z } from "zod";
import { invitationPart, role, scope } from "../platform/roles.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, name, paging, storable, text } from "../platform/values.ts";
import { password, user } from "./users.ts";

const token = z.object({ id, name: z.string(), scope, createdAt: instant, expiresAt: instant.nullable(), userId: id });

const session = z.object({
  id,
  userId: id,
  createdAt: instant,
  address: z.string().nullable(),
  browser: z.string().nullable().describe("The header User-Agent at signing in"),
  byProvider: z.boolean().describe("Whether it began with single sign-on"),
  isCurrent: z.boolean(),
});

const invitedTo = z.object({ incidentId: id, parts: z.array(invitationPart), until: instant.nullable() });
export type InvitedTo = z.infer<typeof invitedTo>;

const ofAllUsers = paging.extend({
  all: z.stringbool().default(false).describe("For an administrator: list those of all users"),
});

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
      singleSignOn: z.boolean().describe("Whether `/api/oidc/start` is set up"),
      mustEnrol: z.boolean().describe("Whether the user must set up a second factor before anything else"),
      invitations: z.array(invitedTo).describe("A partner's invitations that are in force"),
    }),
  },
  signIn: {
    method: "POST",
    path: "/api/sign-in",
    summary: "Sign in and receive a session cookie",
    permission: "public",
    body: z.strictObject({
      username: text(200),
      password: storable(200),
      code: text(50).optional().describe("Of the second factor, or a recovery code"),
    }),
    response: user,
  },
  signInToExercise: {
    method: "POST",
    path: "/api/exercise/sign-in",
    summary: "Sign in by role: in an exercise only, and only from the server's own machine",
    permission: "public",
    body: z.strictObject({
      role,
      service: z.literal("police").optional().describe("For a dispatcher of that service alone"),
    }),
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
    partners: true,
    beforeEnrolment: true,
    response: emptyResponse,
  },
  listSessions: {
    method: "GET",
    path: "/api/sessions",
    summary: "Where you are signed in",
    permission: "own-account",
    partners: true,
    query: ofAllUsers,
    response: listOf(session),
  },
  endSession: {
    method: "DELETE",
    path: "/api/sessions/{id}",
    summary: "End one of your sessions. An administrator may end anyone's",
    permission: "own-account",
    partners: true,
    params: idInPath,
    response: emptyResponse,
  },
  listTokens: {
    method: "GET",
    path: "/api/tokens",
    summary: "Your API tokens, without their secrets",
    permission: "own-account",
    query: ofAllUsers,
    response: listOf(token),
  },
  createToken: {
    method: "POST",
    path: "/api/tokens",
    summary: "Make a token that acts for you. Its secret is shown only here",
    permission: "own-account",
    body: z.strictObject({
      name,
      scope: scope.default("full"),
      expiresAt: instant.nullish().describe("A token that expires can't make one that lasts longer"),
      userId: id.optional().describe("For an administrator: the account of another system that it acts for"),
    }),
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
    partners: true,
    summary: "Change your own password. Your other sessions end",
    permission: "own-account",
    body: z.strictObject({ current: storable(200), password }),
    response: emptyResponse,
  },
} satisfies Routes;
