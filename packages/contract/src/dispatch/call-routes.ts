import { z } from "zod";
import { location } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, text } from "../platform/values.ts";
import { newActions } from "./actions.ts";
import { call } from "./calls.ts";
import { facts } from "./facts.ts";
import { match } from "./matching.ts";

const callDetails = z.strictObject({
  location: location.nullish(),
  address: text(300).nullish().describe("Left out, it is the address nearest to the location"),
  type: code.nullish(),
  originator: code.nullish(),
  caller: z.strictObject({ name: text(200).optional(), phone: text(50).optional() }).nullish(),
  ...facts.partial().shape,
});

const newCall = callDetails.extend({
  receivedAt: instant.optional(),
  sourceSystem: text(100).min(1).nullish(),
  sourceId: text(200).min(1).nullish().describe("The source's own id. The same one posted again is the same call"),
});

export const isFromMachine = ({
  sourceSystem,
  originator,
}: {
  sourceSystem?: unknown;
  originator?: unknown;
}): boolean => Boolean(sourceSystem) || originator === "vehicle" || originator === "alarm-installation";

const fromAMachine = z
  .looseObject({ location: z.unknown(), extra: z.string().nullish(), sourceSystem: z.unknown().optional() })
  .refine(isFromMachine);

/** A machine can't correct itself, and its mayday must not be lost. A location that can't be used becomes a remark. */
function keepWithoutLocation(body: unknown): unknown {
  const { data } = fromAMachine.safeParse(body);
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
    body: z.preprocess<unknown, typeof newCall, NewCall>(keepWithoutLocation, newCall),
    status: 201,
    response: call,
  },
  getCall: {
    method: "GET",
    path: "/api/calls/{id}",
    summary: "One call",
    permission: "read",
    params: idInPath,
    response: call,
  },
  completeCall: {
    method: "PATCH",
    path: "/api/calls/{id}",
    summary: "Fill in what a call still lacks. What it already holds is never overwritten",
    permission: "dispatch",
    params: idInPath,
    body: callDetails,
    response: call,
  },
  takeCall: {
    method: "POST",
    path: "/api/calls/{id}/take",
    summary: "Show colleagues that you are dealing with a call. 409 when one of them is, unless you take it over",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ takeOver: z.boolean().optional() }).default({}),
    response: call,
  },
  releaseCall: {
    method: "DELETE",
    path: "/api/calls/{id}/take",
    summary: "Leave a call that you had taken to your colleagues",
    permission: "dispatch",
    params: idInPath,
    response: call,
  },
  listMatches: {
    method: "GET",
    path: "/api/calls/{id}/matches",
    summary: "The open incidents that a call is probably about, the likeliest first",
    permission: "read-desk",
    params: idInPath,
    response: listOf(match),
  },
  attachCall: {
    method: "POST",
    path: "/api/calls/{id}/attach",
    summary: "Join a call to an open incident, adding those of the actions and teams that it lacks",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ incidentId: id, actions: newActions.default([]) }),
    response: call,
  },
  moveCall: {
    method: "POST",
    path: "/api/calls/{id}/move",
    summary: "Move a call that was attached by mistake to another incident, or with null back to the queue",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ incidentId: id.nullable() }),
    response: call,
  },
  dismissCall: {
    method: "POST",
    path: "/api/calls/{id}/dismiss",
    summary: "Dismiss a call, with a code from `dismiss-reasons`",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ reason: code }),
    response: call,
  },
} satisfies Routes;
