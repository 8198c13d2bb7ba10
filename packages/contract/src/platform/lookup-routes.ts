import { z } from "zod";
import { labelEdits } from "./labels.ts";
import { anyLookupValue, drawingForm, drawingIcon, fieldForm, lookupList, lookups, placeConcern } from "./lookups.ts";
import { errorText } from "./messages/field-errors.ts";
import { plannedAction } from "./response-plans.ts";
import type { Routes } from "./route.ts";
import { code, listOf, text } from "./values.ts";

const seconds = z.int().min(0).max(86_400);

const codes = z.array(code).max(100);

/** The editable fields of all lookup lists together. Each list accepts only its own. */
const lookupFields = z
  .strictObject({
    ...labelEdits.shape,
    sortOrder: z.int().min(0).max(1_000_000),
    active: z.boolean(),
    parentCode: code.nullable(),
    cluster: code,
    commandTeam: code.nullable(),
    gripLevel: code.nullable(),
    functionCode: code.nullable(),
    dueSeconds: seconds.nullable(),
    standsInFor: code.nullable(),
    defaultPriority: code,
    urgency: z.int().min(0).max(100),
    waitSeconds: seconds,
    turnOutSeconds: seconds,
    normSeconds: seconds,
    heightM: z.number().min(0).max(10).nullable(),
    widthM: z.number().min(0).max(10).nullable(),
    weightT: z.number().min(0).max(200).nullable(),
    lightsAndSiren: z.boolean(),
    windowSeconds: seconds,
    conveneSeconds: seconds,
    radiusM: z.int().min(0).max(100_000),
    usualProcesses: codes,
    teams: codes,
    alarmLevel: z.number().min(0).nullable(),
    norms: z.record(code, seconds),
    takesDiagnosis: z.boolean(),
    takesAddressKind: z.boolean(),
    firstResponse: z.boolean(),
    carriesPatients: z.boolean(),
    suppliesWater: z.boolean(),
    concern: placeConcern.nullable(),
    headline: z.boolean(),
    unit: text(30).nullable(),
    icon: drawingIcon,
    colour: z.string().regex(/^#[0-9a-f]{6}$/i, errorText("expected-colour")),
  })
  .partial();

/** These fields can't be changed after creation, because stored records depend on their meaning. */
const unchangeableFields = z
  .object({
    code: code.regex(/^[a-z0-9][a-z0-9.-]*$/i, errorText("expected-code")),
    form: z.enum([...drawingForm.options, ...fieldForm.options]),
    disasterType: code.nullable(),
    family: code,
    service: code.nullable(),
    scale: code,
  })
  .partial();

export const UNCHANGEABLE_FIELDS: string[] = unchangeableFields.keyof().options;

/** Values can be added to every list except the GRIP levels, of which there are always six. */
export const extensibleList = lookupList.exclude(["grip-levels"]);
export type ExtensibleList = z.infer<typeof extensibleList>;

export const lookupRoutes = {
  getLookups: {
    method: "GET",
    path: "/api/lookups",
    partners: true,
    summary: "Every lookup list at once",
    permission: "read",
    response: lookups,
  },
  getLookupList: {
    method: "GET",
    path: "/api/lookups/{list}",
    summary: "One lookup list, whole, retired values included",
    permission: "read",
    params: z.object({ list: lookupList }),
    response: listOf(anyLookupValue),
  },
  addLookupValue: {
    method: "POST",
    path: "/api/lookups/{list}",
    summary:
      "Add a value to a list. Its code, service, scale, form, family and disaster type can't be changed afterwards",
    permission: "administer",
    params: z.object({ list: extensibleList }),
    body: lookupFields.extend(unchangeableFields.shape).required({ code: true }),
    status: 201,
    response: anyLookupValue,
  },
  editLookupValue: {
    method: "PATCH",
    path: "/api/lookups/{list}/{code}",
    summary: "Rename, reorder, move or retire a lookup value, or change a field that is specific to its list",
    permission: "administer",
    params: z.object({ list: lookupList, code }),
    body: lookupFields,
    response: anyLookupValue,
  },
  removeLookupValue: {
    method: "DELETE",
    path: "/api/lookups/{list}/{code}",
    summary: "Delete a value that has never been used. Any other can only be retired",
    permission: "administer",
    params: z.object({ list: lookupList, code }),
    response: z.object({}),
  },
  setResponsePlan: {
    method: "PUT",
    path: "/api/response-plans/{type}/{scale}",
    summary: "Set the response plan for a call type at one scale. Plans are returned with the list `call-types`",
    permission: "administer",
    params: z.object({ type: code, scale: code }),
    body: z.strictObject({ actions: z.array(plannedAction).max(20) }),
    response: z.object({ actions: z.array(plannedAction) }),
  },
} satisfies Routes;
