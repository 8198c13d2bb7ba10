import { z } from "zod";
import { drawnOutline, geometry, location, outline, point, shape } from "../platform/geometry.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import { code, id, instant, paragraph, text, unNumber } from "../platform/values.ts";

/** An incident within this distance of a plan's location or footprint shows that plan's warnings. */
export const NEAR_PLAN_M = 100;

export const MAX_PLAN_ITEMS = 2000;

/** The most periods of presence, and the most contacts, that a plan has. */
export const MAX_PLAN_PERIODS = 50;

export const planStatus = z.enum(["draft", "in-use", "archived"]);
export const changeKind = z.enum(["new", "change", "update"]);

const optional = <Value extends z.ZodType>(value: Value) => value.nullable().default(null);
const optionalText = (maxLength: number) => optional(text(maxLength));

export const headCount = z.int().min(0).max(1_000_000);

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$|^24:00$/, errorText("expected-time-of-day"));

const weekly = z.strictObject({
  days: z
    .array(z.int().min(1).max(7))
    .min(1, errorText("day-needed"))
    .max(7)
    .overwrite((days) => [...new Set(days)].sort())
    .default([1, 2, 3, 4, 5, 6, 7])
    .describe("1 is Monday"),
  from: timeOfDay.default("00:00"),
  to: timeOfDay.default("24:00").describe("A time that isn't after `from` is on the next day"),
});
export type Weekly = z.infer<typeof weekly>;

export const presence = weekly
  .extend({
    people: headCount,
    dependent: optional(headCount).describe("Those who can't leave unaided"),
    note: optionalText(200),
  })
  .refine(({ people, dependent }) => (dependent ?? 0) <= people, {
    path: ["dependent"],
    error: errorText("more-than-present"),
  });

export const contact = weekly.extend({ role: text(200).min(1), phone: text(50).min(1) });

/** Says whether a weekly period includes a time. `weekday` is 1 for Monday, and `time` has the form `08:30`. */
export function includesTime({ days, from, to }: Weekly, weekday: number, time: string): boolean {
  if (from < to) return days.includes(weekday) && time >= from && time < to;
  return (days.includes(weekday) && time >= from) || (days.includes(weekday - 1 || 7) && time < to);
}

const floorNumber = z.int().min(-20).max(200).describe("0 is the ground floor, and basements are below it");

export const damageCircle = z.strictObject({
  radiusM: z.number().min(1).max(20_000),
  kind: code.describe("From `damage-kinds`"),
});

/** Builds the item schema for requests or for stored items, which differ in how strictly they check geometry. */
function itemSchemaOf<
  AreaSchema extends z.ZodType,
  PointSchema extends z.ZodType,
  ShapeSchema extends z.ZodType,
  ExtraFields extends z.ZodRawShape,
>([areaSchema, pointSchema, shapeSchema]: [AreaSchema, PointSchema, ShapeSchema], extraFields: ExtraFields) {
  const item = z.strictObject({ ...extraFields, label: optionalText(200) });
  const onFloor = optional(floorNumber).describe("Null for the site as a whole");
  return z.discriminatedUnion("kind", [
    item.extend({ kind: z.literal("terrain"), geometry: areaSchema }),
    item.extend({ kind: z.literal("building"), geometry: areaSchema, registerId: optionalText(64) }),
    item.extend({ kind: z.literal("floor"), geometry: areaSchema, registerId: optionalText(64), floor: floorNumber }),
    item.extend({
      kind: z.literal("symbol"),
      geometry: shapeSchema,
      floor: onFloor,
      type: code.describe("From `plan-symbols`"),
      rotationDeg: z.number().min(0).max(360).default(0),
    }),
    item.extend({
      kind: z.literal("substance"),
      geometry: pointSchema,
      floor: onFloor,
      unNumber: optional(unNumber),
      geviCode: optionalText(60),
      ericCard: optionalText(20),
      whereabouts: optionalText(200),
      advice: optional(paragraph),
      quantity: optional(z.number().min(0).max(1e12)),
      unit: optional(code),
      state: optional(code),
      circles: z.array(damageCircle).max(100).default([]),
    }),
  ]);
}

export const newPlanItem = itemSchemaOf([drawnOutline, location, geometry], {});
export type NewPlanItem = z.infer<typeof newPlanItem>;

export const planItem = itemSchemaOf([outline, point, shape], { id }).meta({ id: "PlanItem" });
export type PlanItem = z.infer<typeof planItem>;
export type ItemOf<Kind extends PlanItem["kind"]> = Extract<PlanItem, { kind: Kind }>;

export const itemsOfKind = <Kind extends PlanItem["kind"]>(items: PlanItem[], kind: Kind): ItemOf<Kind>[] =>
  items.filter((item): item is ItemOf<Kind> => item.kind === kind);

export const floorOf = (item: PlanItem | NewPlanItem): number | null => ("floor" in item ? item.floor : null);

export const planRecord = z.object({
  id,
  key: z.string().describe("Identifies the plan in an exported file, also on another server"),
  name: z.string(),
  type: z.string(),
  registerId: z.string().nullable(),
  particulars: z.string().nullable(),
  mostPeople: z.int().nullable(),
  mostDependent: z.int().nullable(),
  presence: z.array(presence),
  contacts: z.array(contact).describe("Empty for a viewer"),
  matrixCode: z.string().nullable(),
  changeKind,
  handlerId: id.nullable(),
  finisherId: id.nullable(),
  status: planStatus,
  validFrom: instant.nullable(),
  validTo: instant.nullable(),
  location: point,
  footprint: outline.nullable().describe("The union of the plan's terrains, or else its buildings, or else its floors"),
  updatedAt: instant,
});

export const plan = planRecord
  .extend({
    current: z.boolean().describe("It is in use, has started and has not expired"),
    hasPrivateInfo: z.boolean(),
    distanceM: z.number().nullable().describe("The distance from the point `near`"),
    items: z.array(planItem),
  })
  .meta({ id: "Plan" });
export type Plan = z.infer<typeof plan>;
