import { z } from "zod";
import { location } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, text } from "../platform/values.ts";
import { moreResponse } from "./actions.ts";
import { preparedResponse, rankedCall } from "./calls.ts";
import { facts } from "./facts.ts";
import { match } from "./matching.ts";

const callDetails = z.strictObject({
  location: location.nullish(),
  address: text(300).nullish().describe("By default the address nearest to the location"),
  type: code.nullish(),
  originator: code.nullish(),
  caller: z.strictObject({ name: text(200).optional(), phone: text(50).optional() }).nullish(),
  ...facts.partial().shape,
});

const newCall = callDetails.extend({
  receivedAt: instant.optional(),
  sourceSystem: text(100).min(1).nullish(),
  sourceId: text(200)
    .min(1)
    .nullish()
    .describe(
      "The call's id in the source system. Posting it again adds to that call, until 24 hours after it was dealt with",
    ),
});

export const isFromMachine = ({
  sourceSystem,
  originator,
}: {
  sourceSystem?: unknown;
  originator?: unknown;
}): boolean => Boolean(sourceSystem) || originator === "vehicle" || originator === "alarm-installation";

const machineCall = z
  .looseObject({ location: z.unknown(), extra: z.string().nullish(), sourceSystem: z.unknown().optional() })
  .refine(isFromMachine);

/** A machine can't correct a refused call, so its call is accepted with an invalid location moved into `extra`. */
function moveInvalidLocationToExtra(body: unknown): unknown {
  const { data } = machineCall.safeParse(body);
  if (!data?.location || location.safeParse(data.location).success) return body;
  const remark = `Unusable location: ${JSON.stringify(data.location).slice(0, 200)}`;
  return { ...data, location: null, extra: [data.extra, remark].filter(Boolean).join("\n") };
}

export type NewCall = z.input<typeof newCall>;

export const callRoutes = {
  createCall: {
    method: "POST",
    path: "/api/calls",
    summary: "Record a call or a notification. It waits in the unprocessed queue",
    permission: "post-calls",
    body: z.preprocess<unknown, typeof newCall, NewCall>(moveInvalidLocationToExtra, newCall),
    status: 201,
    response: rankedCall,
  },
  getCall: {
    method: "GET",
    path: "/api/calls/{id}",
    summary: "One call",
    permission: "read",
    params: idInPath,
    response: rankedCall,
  },
  completeCall: {
    method: "PATCH",
    path: "/api/calls/{id}",
    summary: "Fill in a call's empty fields. Fields that have a value are never overwritten",
    permission: "dispatch",
    params: idInPath,
    body: callDetails,
    response: rankedCall,
  },
  addToCall: {
    method: "POST",
    path: "/api/calls/{id}/statements",
    summary: "Add to a call. Its empty fields are filled in, and the other facts stay with it as a statement",
    permission: "dispatch",
    params: idInPath,
    body: callDetails.extend(backdating.shape),
    response: rankedCall,
  },
  parkCall: {
    method: "POST",
    path: "/api/calls/{id}/park",
    summary: "Leave a call in the queue with what you have chosen for it, and release it",
    permission: "dispatch",
    params: idInPath,
    body: preparedResponse,
    response: rankedCall,
  },
  takeCall: {
    method: "POST",
    path: "/api/calls/{id}/take",
    summary: "Show colleagues that you are dealing with a call. 409 when one of them is, unless you take it over",
    permission: "dispatch",
    params: idInPath,
    body: z
      .strictObject({
        takeOver: z.boolean().optional(),
        holdSeconds: z
          .int()
          .min(5)
          .max(3600)
          .optional()
          .describe("The call comes free after this long, unless you take it again. Without it, you keep the call"),
      })
      .default({}),
    response: rankedCall,
  },
  releaseCall: {
    method: "DELETE",
    path: "/api/calls/{id}/take",
    summary: "Release a call that you had taken, so that a colleague can take it",
    permission: "dispatch",
    params: idInPath,
    response: rankedCall,
  },
  listMatches: {
    method: "GET",
    path: "/api/calls/{id}/matches",
    summary: "The open incidents that a call is probably about, the likeliest first",
    permission: "read-desk",
    params: idInPath,
    response: listOf(match),
  },
  findMatches: {
    method: "POST",
    path: "/api/matches",
    summary: "The same for a call that is still being taken. It stores nothing",
    permission: "read-desk",
    body: z.strictObject({
      location: location.nullable(),
      type: code.nullable(),
      receivedAt: instant,
      phone: text(100),
    }),
    response: listOf(match),
  },
  attachCall: {
    method: "POST",
    path: "/api/calls/{id}/attach",
    summary: "Attach a call to an open incident, and add any of the given actions and needs that the incident lacks",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ incidentId: id, ...moreResponse.shape }),
    response: rankedCall,
  },
  moveCall: {
    method: "POST",
    path: "/api/calls/{id}/move",
    summary: "Move an attached call to another incident, or back to the queue if `incidentId` is null",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ incidentId: id.nullable() }),
    response: rankedCall,
  },
  dismissCall: {
    method: "POST",
    path: "/api/calls/{id}/dismiss",
    summary: "Dismiss a call, with a code from `dismiss-reasons`",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ reason: code }),
    response: rankedCall,
  },
} satisfies Routes;
