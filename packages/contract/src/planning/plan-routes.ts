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

/** The depth is checked first, and without recursion. */
function isSmall(value: unknown): boolean {
  const open: [value: unknown, depth: number][] = [[value, 0]];
  for (const [each, depth] of open) {
    if (depth > 20 || open.length > MAX_PRIVATE_LENGTH) return false;
    if (typeof each === "object" && each) for (const inner of Object.values(each)) open.push([inner, depth + 1]);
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
    presence: z.array(presence).max(50),
    contacts: z.array(contact).max(50),
    matrixCode: code.nullable(),
    changeKind,
    handlerId: id.nullable(),
    finisherId: id.nullable(),
    status: planStatus,
    validFrom: dayOrInstant.describe("A date begins at midnight in the centre's zone"),
    validTo: dayOrInstant.describe("A date is the last day on which it is valid"),
  })
  .partial();
export type PlanFields = z.infer<typeof planFields>;

const planEdit = planFields.extend({
  privateInfo: z
    .unknown()
    .refine(isSmall, errorText("private-info-too-large", { limit: MAX_PRIVATE_LENGTH }))
    .optional()
    .describe("Any JSON. Null erases it"),
});

const editing = { permission: "coordinate", params: idInPath } as const;

export const planRoutes = {
  listPlans: {
    method: "GET",
    path: "/api/plans",
    summary: "Plans, with of their items the substances and threats. Below a coordinator, only those that are current",
    permission: "read",
    query: paging.extend({
      ...inRegion.shape,
      near: pointInQuery.optional().describe("Those on or near this point, the nearest first, in one page"),
      radiusM: intInQuery(0, 100_000).default(NEAR_PLAN_M),
      current: z.stringbool().optional(),
    }),
    response: listOf(plan),
  },
  exportPlans: {
    method: "GET",
    path: "/api/plans.geojson",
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
    summary: "A plan's private information, for the desk and for a crew that is sent there. Each look is audited",
    permission: "report",
    params: idInPath,
    response: z.object({ privateInfo: z.unknown() }),
  },
  listPrivateLooks: {
    ...editing,
    method: "GET",
    path: "/api/plans/{id}/private-looks",
    summary: "Who last looked at a plan's private information, or changed it",
    response: listOf(z.object({ seq: z.number(), actor: z.string().nullable(), at: instant, changed: z.boolean() })),
  },
  createPlan: {
    method: "POST",
    path: "/api/plans",
    summary: "Begin a plan. It is a draft unless it says otherwise",
    permission: "coordinate",
    body: planEdit.required({ name: true, location: true }),
    status: 201,
    response: plan,
  },
  editPlan: {
    ...editing,
    method: "PATCH",
    path: "/api/plans/{id}",
    summary: "Change some of a plan's fields",
    body: planEdit,
    response: plan,
  },
  removePlan: {
    ...editing,
    method: "DELETE",
    path: "/api/plans/{id}",
    summary: "Delete a draft",
    response: z.object({}),
  },
  addPlanItem: {
    ...editing,
    method: "POST",
    path: "/api/plans/{id}/items",
    summary: "Add an outline, a symbol or a substance",
    body: newPlanItem,
    status: 201,
    response: planItem,
  },
  replacePlanItem: {
    ...editing,
    method: "PUT",
    path: "/api/plan-items/{id}",
    summary: "Replace an item of a plan",
    body: newPlanItem,
    response: planItem,
  },
  removePlanItem: {
    ...editing,
    method: "DELETE",
    path: "/api/plan-items/{id}",
    summary: "Take an item off its plan",
    response: z.object({}),
  },
  generateTerrain: {
    ...editing,
    method: "POST",
    path: "/api/plans/{id}/terrain",
    summary: "Make the terrain the buildings plus the margin of the settings, in place of any that there was",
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
