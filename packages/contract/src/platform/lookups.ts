import { z } from "zod";
import { labelled } from "./labels.ts";
import { plannedAction } from "./response-plans.ts";

const lookupValue = z.object({
  code: z.string(),
  ...labelled,
  parentCode: z.string().nullable(),
  sortOrder: z.int(),
  active: z.boolean(),
});
export type LookupValue = z.infer<typeof lookupValue>;

const service = z.string();

const listWith = <Extra extends z.ZodRawShape>(extra: Extra) => z.array(lookupValue.extend(extra));
const plainList = z.array(lookupValue);

export const drawingForm = z.enum(["symbol", "line", "arrow", "area", "label"]);

export const drawingIcon = z.enum([
  "gas-leak",
  "fire",
  "damaged-building",
  "damaged-infrastructure",
  "blocked-road",
  "route-in",
  "route-out",
  "traffic-direction",
  "cordon",
  "command-post",
  "staging-area",
  "decontaminate",
  "shelter",
  "treatment",
  "relief",
  "morgue",
  "water",
  "helicopter",
  "warning",
  "marker",
  "line",
  "area",
  "label",
  "entrance",
  "door",
  "lift",
  "barrier",
  "bollard",
  "key",
  "key-tube",
  "valve",
  "electricity",
  "substance",
]);
export type DrawingIcon = z.infer<typeof drawingIcon>;

/** Symbols of the family `route` are lines, and all others are points. */
export const symbolFamily = z.enum(["entrance", "key", "valve", "staging", "route", "threat"]);
export type SymbolFamily = z.infer<typeof symbolFamily>;

/** The options of a `choice` are its children in the list, and have the form `option`. */
export const fieldForm = z.enum(["number", "text", "yes-no", "choice", "option"]);

export const placeConcern = z.enum(["vulnerable", "risk"]);

export const lookups = z.object({
  services: listWith({
    norms: z.record(z.string(), z.int()).describe("The target time from call to arrival in seconds, by priority"),
  }),
  "safety-regions": plainList,
  "disaster-types": listWith({
    usualProcesses: z
      .array(z.string())
      .describe("The processes that are usually started. A subtype's are added to those of its type"),
  }),
  "disaster-fields": listWith({ disasterType: z.string(), form: fieldForm, unit: z.string().nullable() }),
  "process-clusters": listWith({ service: service.describe("The service that leads it") }),
  processes: listWith({ cluster: z.string() }),
  "command-teams": listWith({
    conveneSeconds: z.int().describe("The time that the team has to convene after scaling up"),
  }),
  functions: listWith({ commandTeam: z.string().nullable().describe("The command team that it has a seat in") }),
  qualifications: plainList,
  "grip-levels": listWith({ level: z.int(), teams: z.array(z.string()).describe("From `command-teams`") }),
  "checklist-items": listWith({
    disasterType: z.string().nullable().describe("It is offered for this type and its subtypes, or else for any"),
    gripLevel: z.string().nullable().describe("From `grip-levels`. It is offered from this level up, or else at any"),
    functionCode: z.string().nullable().describe("The owner of its task"),
    dueSeconds: z.int().nullable().describe("The time that the owner gets"),
  }),
  "count-kinds": listWith({ headline: z.boolean().describe("Shown in an incident's header and on the Wall") }),
  quantities: listWith({ unit: z.string().nullable(), alarmLevel: z.number().nullable() }).describe(
    "What a team can be asked to measure",
  ),
  "centre-kinds": listWith({ icon: drawingIcon }),
  priorities: listWith({
    scale: z.string().describe("The family of priorities: `general` or `medical`"),
    urgency: z.int().describe("Orders the queues across services; 0 is the most urgent"),
    waitSeconds: z.int().describe("How long an action may wait for a team before it is flagged"),
    lightsAndSiren: z.boolean().describe("Whether its drives are urgent, and so faster"),
  }),
  "action-kinds": listWith({
    service,
    defaultPriority: z.string(),
    takesDiagnosis: z.boolean(),
    takesAddressKind: z.boolean(),
  }),
  "action-results": listWith({ service: service.nullable() }),
  "address-kinds": plainList,
  "team-types": listWith({
    service,
    firstResponse: z
      .boolean()
      .describe("Whether teams of this type are offered for their service's actions by default"),
    carriesPatients: z.boolean(),
    standsInFor: z.string().nullable().describe("Another type whose work its teams are offered for too"),
    turnOutSeconds: z.int().describe("The time from being assigned at the station to driving off"),
    normSeconds: z.int().describe("The target time from being assigned to being on scene, which coverage uses"),
    heightM: z.number().nullable(),
    widthM: z.number().nullable(),
    weightT: z
      .number()
      .nullable()
      .describe("In tonnes. With the height and width, it decides which roads a team can take"),
  }),
  "vehicle-types": plainList,
  "vehicle-states": plainList.describe("From the least to the most serious"),
  "health-states": plainList.describe("From the least to the most serious"),
  originators: plainList,
  scales: plainList.describe("From the smallest to the largest"),
  "call-families": listWith({
    radiusM: z.int().describe("The greatest distance at which a call can match an incident"),
    windowSeconds: z.int().describe("How long after an incident's last call a new call can still match it"),
  }),
  "call-types": listWith({
    family: z.string(),
    plans: z.record(z.string(), z.array(plannedAction)).describe("The response plan for each scale"),
  }),
  "drawing-types": listWith({ form: drawingForm, icon: drawingIcon, colour: z.string() }),
  "dismiss-reasons": plainList,
  "place-types": listWith({ concern: placeConcern.nullable(), suppliesWater: z.boolean() }),
  "plan-types": plainList,
  "matrix-codes": plainList,
  "plan-symbols": listWith({ family: symbolFamily, icon: drawingIcon, colour: z.string() }),
  "damage-kinds": plainList.describe("From the worst to the lightest"),
  "stock-units": plainList,
  "stock-states": plainList,
});
export type Lookups = z.infer<typeof lookups>;

export const lookupList = lookups.keyof();
export type LookupList = z.infer<typeof lookupList>;
export type ValueOf<List extends LookupList> = Lookups[List][number];

export const anyLookupValue = lookupValue.loose().meta({ id: "LookupValue" });

/** The size that a drive is worked out for when it names no team type. */
export const AMBULANCE_SIZE = { heightM: 2.7, widthM: 2, weightT: 3.5 };
