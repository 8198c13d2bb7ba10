import { z } from "zod";
import { call } from "../dispatch/calls.ts";
import { callerFix, WITH_TOKEN_IN_PATH } from "../dispatch/phone-calls.ts";
import { phoneNumber } from "../organisation/users.ts";
import { deliveryProblem } from "../platform/deliveries.ts";
import { location, point } from "../platform/geometry.ts";
import { messageSchema } from "../platform/messages/message.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, storable } from "../platform/values.ts";

export const MAX_CALLER_PHOTOS = 5;

const callerLink = z
  .object({
    id,
    url: z.string().describe("Short enough to read out"),
    expiresAt: instant,
    sms: z.enum(["waiting", "sent", "failed"]).nullable(),
    problem: deliveryProblem.nullable(),
    openedAt: instant.nullable(),
    photoIds: z.array(id).describe("Those that have not gone to an incident yet"),
  })
  .meta({ id: "CallerLink" });
export type CallerLink = z.infer<typeof callerLink>;

export const inletName = z.enum(["phone-events", "caller-locations", "ecall"]);

const inlet = z.object({
  name: inletName,
  workedAt: instant.nullable(),
  failedAt: instant.nullable(),
  reason: messageSchema.nullable().describe("Why the last message that failed was refused"),
});
export type Inlet = z.infer<typeof inlet>;

const postLocation = {
  method: "POST",
  permission: "post-calls",
  query: z.object({ number: storable(50).optional().describe("The caller's number, unless the message holds it") }),
  upload: true,
  response: z.object({
    location: point.nullable(),
    radiusM: z.number().nullable(),
    observedAt: instant.nullable(),
    callId: id.optional().describe("The call that an eCall has opened"),
  }),
} as const;

const byCode = {
  permission: "public",
  params: z.object({ code: z.string().max(100).describe("The end of a caller's link") }),
  response: z.object({}),
} as const;

export const callerRoutes = {
  postCallerLocation: {
    ...postLocation,
    path: "/api/caller-locations",
    summary: "Give a caller's location as an AML text, an ELS form, PIDF-LO, or an eCall's data as bytes or hex",
  },
  postCallerLocationWithToken: {
    ...postLocation,
    path: "/api/caller-locations/{token}",
    ...WITH_TOKEN_IN_PATH,
  },
  listInlets: {
    method: "GET",
    path: "/api/inlets",
    summary: "When phone events, caller locations and eCalls last arrived, and last failed",
    permission: "administer",
    response: listOf(inlet),
  },
  describeCaller: {
    method: "POST",
    path: "/api/callers",
    summary: "What is known of a caller, by their number, their stored call or their link. It stores nothing",
    permission: "read-desk",
    body: z.strictObject({ number: storable(50).nullish(), callId: id.nullish(), linkId: id.nullish() }),
    response: z.object({
      fix: callerFix.nullable(),
      link: callerLink.nullable(),
      earlierCalls: z.array(call).describe("The last five from this number"),
      maySendSms: z.boolean(),
    }),
  },
  createCallerLink: {
    method: "POST",
    path: "/api/caller-links",
    summary: "Make a link with which a lost caller can share their position and photos for half an hour",
    permission: "dispatch",
    body: z.strictObject({
      number: phoneNumber.nullish(),
      callId: id.nullish(),
      sendSms: z.boolean().default(false).describe("Send it to that number through the gateway for pages"),
    }),
    status: 201,
    response: callerLink,
  },
  attachCallerLink: {
    method: "PATCH",
    path: "/api/caller-links/{id}",
    summary: "Name the call of a link that was made before that call was stored. Its photos go to that call's incident",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ callId: id }),
    response: callerLink,
  },
  getCallerPhoto: {
    method: "GET",
    path: "/api/caller-photos/{id}",
    summary: "A photo from a caller whose call is in no incident yet",
    permission: "read-desk",
    params: idInPath,
    produces: "image/*",
    response: z.string(),
  },
  openCallerLink: {
    ...byCode,
    method: "POST",
    path: "/api/locate/{code}",
    summary: "Tell the desk that a caller has opened their link. No answer to a link says anything of the call",
  },
  shareCallerPosition: {
    ...byCode,
    method: "POST",
    path: "/api/locate/{code}/position",
    summary: "Share a caller's position",
    body: z.strictObject({ location, radiusM: z.number().min(0).max(10_000_000) }),
  },
  shareCallerPhoto: {
    ...byCode,
    method: "POST",
    path: "/api/locate/{code}/photos",
    summary: "Send a caller's photo: a JPEG, PNG or WebP of at most 10 MB",
    upload: true,
  },
} satisfies Routes;
