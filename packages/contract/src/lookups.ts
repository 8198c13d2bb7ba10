import { z } from "zod";

const lookupValue = z.object({
  code: z.string(),
  labelEn: z.string(),
  labelNl: z.string(),
  parentCode: z.string().nullable(),
  sortOrder: z.int(),
  active: z.boolean(),
});
export type LookupValue = z.infer<typeof lookupValue>;

const service = z.string();

const listWith = <Extra extends z.ZodRawShape>(extra: Extra) => z.array(lookupValue.extend(extra));
const plainList = z.array(lookupValue);

export const lookups = z.object({
  services: plainList,
  "safety-regions": plainList,
  "disaster-types": plainList,
  "process-clusters": plainList,
  processes: listWith({ cluster: z.string() }),
  "grip-levels": listWith({ level: z.int() }),
  priorities: listWith({
    scale: z.string().describe("The family of priorities: `general` or `medical`"),
    urgency: z.int().describe("Orders the queues across services; 0 is the most urgent"),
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
    firstResponse: z.boolean().describe("Offered for its service's actions without being asked for"),
    carriesPatients: z.boolean(),
  }),
  "vehicle-types": plainList,
  "call-types": listWith({ actions: z.array(z.object({ kind: z.string(), priority: z.string() })) }),
  "dismiss-reasons": plainList,
  "place-types": plainList,
});
export type Lookups = z.infer<typeof lookups>;

export const lookupList = lookups.keyof();
export type LookupList = z.infer<typeof lookupList>;
export type ValueOf<List extends LookupList> = Lookups[List][number];

export const anyLookupValue = lookupValue.loose().meta({ id: "LookupValue" });
