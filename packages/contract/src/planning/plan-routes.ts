import { z } from "zod";
import { location, outline, pointInQuery } from "../platform/geometry.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import {
  code,
  id,
  idInPath,
  inRegion,
  instant,
  intInQuery,
  listOf,
  name,
  paging,
  paragraph,
  text,
} from "../platform/values.ts";
import {
  changeKind,
  contact,
  headCount,
  MAX_PLAN_PERIODS,
  NEAR_PLAN_M,
  newPlanItem,
  plan,
  planItem,
  planStatus,
  presence,
} from "./plans.ts";

const MAX_PRIVATE_LENGTH = 20_000;

const dayOrInstant = z
  .union([z.iso.date().regex(/^(19[7-9]|2[01])/, errorText("year-out-of-range")), instant], errorText("expected-date"))
  .nullable();

/** Checks the depth first, without recursion, because `JSON.stringify` overflows the stack on deeply nested input. */
function isWithinLimits(value: unknown): boolean {
  const queue: [value: unknown, depth: number][] = [[value, 0]];
  for (const [each, depth] of queue) {
    if (depth > 20 || queue.length > MAX_PRIVATE_LENGTH) return false;
    if (typeof each === "object" && each) for (const inner of Object.values(each)) queue.push([inner, depth + 1]);
  }
  return JSON.stringify(value ?? null).length <= MAX_PRIVATE_LENGTH;
}

export const planFields = z
  .strictObject({
    name,
    location,
    type: code,
    registerId: text(64).nullable(),
    particulars: paragraph.nullable(),
    mostPeople: headCount.nullable(),
    mostDependent: headCount.nullable(),
    presence: z.array(presence).max(MAX_PLAN_PERIODS),
    contacts: z.array(contact).max(MAX_PLAN_PERIODS),
    matrixCode: code.nullable(),
    changeKind,
    handlerId: id.nullable(),
    finisherId: id.nullable(),
    status: planStatus,
    validFrom: dayOrInstant.describe("A date means midnight at its start, in the site's time zone"),
    validTo: dayOrInstant.describe("A date means that the plan is valid to the end of that day"),
  })
  .partial();
export type PlanFields = z.infer<typeof planFields>;

const planEdit = planFields.extend({
  privateInfo: z
    .unknown()
    .refine(isWithinLimits, errorText("private-info-too-large", { limit: MAX_PRIVATE_LENGTH }))
    .optional()
    .describe("Any JSON. Null erases it"),
});

const planRoute = { permission: "coordinate", params: idInPath } as const;

export const planRoutes = {
  listPlans: {
    method: "GET",
    path: "/api/plans",
    summary: "Plans, with only their substance and threat items. Roles below coordinator see only current plans",
    permission: "read",
    query: paging.extend({
      ...inRegion.shape,
      near: pointInQuery.optional().describe("Only plans on or near this point, the nearest first, in one page"),
      radiusM: intInQuery(0, 100_000).default(NEAR_PLAN_M),
      current: z.stringbool().optional(),
    }),
    response: listOf(plan),
  },
  exportPlans: {
    method: "GET",
    path: "/api/plans.geojson",
    recordedAs: "export",
    summary: "All plans or one, with IMROI's layer and column names and without private information",
    permission: "coordinate",
    query: z.object({ crs: z.enum(["wgs84", "rd"]).default("wgs84"), id: idInPath.shape.id.optional() }),
    produces: "application/geo+json",
    response: z.void(),
  },
  getPlan: {
    method: "GET",
    path: "/api/plans/{id}",
    summary: "One plan, with all its items",
    permission: "read",
    params: idInPath,
    response: plan,
  },
  getPrivateInfo: {
    method: "GET",
    path: "/api/plans/{id}/private-info",
    summary: "A plan's private information, for the desk and for a crew that is sent there. Each read is audited",
    permission: "report",
    params: idInPath,
    response: z.object({ privateInfo: z.unknown() }),
  },
  listPrivateLooks: {
    ...planRoute,
    method: "GET",
    path: "/api/plans/{id}/private-looks",
    summary: "The most recent reads and changes of a plan's private information",
    response: listOf(z.object({ seq: z.number(), actor: z.string().nullable(), at: instant, changed: z.boolean() })),
  },
  createPlan: {
    method: "POST",
    path: "/api/plans",
    summary: "Create a plan, which is a draft by default",
    permission: "coordinate",
    body: planEdit.required({ name: true, location: true }),
    status: 201,
    response: plan,
  },
  editPlan: {
    ...planRoute,
    method: "PATCH",
    path: "/api/plans/{id}",
    summary: "Change some of a plan's fields",
    body: planEdit,
    response: plan,
  },
  removePlan: {
    ...planRoute,
    method: "DELETE",
    path: "/api/plans/{id}",
    summary: "Delete a draft",
    response: z.object({}),
  },
  addPlanItem: {
    ...planRoute,
    method: "POST",
    path: "/api/plans/{id}/items",
    summary: "Add an outline, a symbol or a substance",
    body: newPlanItem,
    status: 201,
    response: planItem,
  },
  replacePlanItem: {
    ...planRoute,
    method: "PUT",
    path: "/api/plan-items/{id}",
    summary: "Replace an item of a plan",
    body: newPlanItem,
    response: planItem,
  },
  removePlanItem: {
    ...planRoute,
    method: "DELETE",
    path: "/api/plan-items/{id}",
    summary: "Take an item off its plan",
    response: z.object({}),
  },
  generateTerrain: {
    ...planRoute,
    method: "POST",
    path: "/api/plans/{id}/terrain",
    summary: "Replace the plan's terrain with the outline of its buildings plus the margin from the settings",
    response: plan,
  },
  getNearestBuilding: {
    method: "GET",
    path: "/api/buildings/nearest",
    summary: "The map's building that is nearest to a point, if there is one within 100 m",
    permission: "read",
    query: z.object({ location: pointInQuery }),
    response: z.object({ building: z.object({ geometry: outline, distanceM: z.number() }).nullable() }),
  },
} satisfies Routes;
