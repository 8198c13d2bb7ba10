import { z } from "zod";
import type { Routes } from "../platform/route.ts";
import { idInPath, storable, text } from "../platform/values.ts";

const OWN_FACTOR = { method: "POST", permission: "own-account", partners: true } as const;

const REDIRECT = {
  method: "GET",
  permission: "public",
  status: 302,
  produces: "text/*",
  response: z.void(),
} as const;

export const signOnRoutes = {
  startSecondFactor: {
    ...OWN_FACTOR,
    path: "/api/second-factor",
    summary: "Get a secret for an authenticator app. It only counts once a code has confirmed it",
    beforeEnrolment: true,
    body: z.strictObject({ current: storable(200).optional().describe("Your password, unless you must enrol now") }),
    response: z.object({ secret: z.string(), uri: z.string() }),
  },
  confirmSecondFactor: {
    ...OWN_FACTOR,
    path: "/api/second-factor/confirm",
    summary: "Turn the second factor on. The recovery codes are shown only here, and your other sessions end",
    beforeEnrolment: true,
    body: z.strictObject({ code: text(50) }),
    response: z.object({ recoveryCodes: z.array(z.string()) }),
  },
  removeOwnSecondFactor: {
    ...OWN_FACTOR,
    path: "/api/second-factor/remove",
    summary: "Turn your second factor off, unless your role needs one",
    body: z.strictObject({ current: storable(200) }),
    response: z.object({}),
  },
  removeSecondFactor: {
    method: "DELETE",
    path: "/api/users/{id}/second-factor",
    summary: "Remove the second factor of a user who has lost it",
    permission: "administer",
    params: idInPath,
    response: z.object({}),
  },
  startSignOn: {
    ...REDIRECT,
    path: "/api/oidc/start",
    summary: "Send the browser to the provider of single sign-on",
    query: z.object({ returnTo: text(1000).default("/").describe("The path of the screen to open afterwards") }),
  },
  finishSignOn: {
    ...REDIRECT,
    path: "/api/oidc/callback",
    summary: "Where the provider sends the browser back. A failure leads to `/?refused=` with its problem's code",
  },
  signOutByProvider: {
    method: "POST",
    path: "/api/oidc/logout",
    summary: "Back-channel logout: the provider posts a form with a `logout_token`",
    permission: "public",
    upload: true,
    response: z.object({}),
  },
} satisfies Routes;
