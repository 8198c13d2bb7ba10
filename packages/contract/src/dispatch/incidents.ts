import { z } from "zod";
import { codeFrom, defineEntity, KEYS, PUBLIC_TEXT } from "../platform/entity.ts";
import { point } from "../platform/geometry.ts";
import { id, instant } from "../platform/values.ts";
import { incidentFacts, SCENE_FACT_RULES } from "./facts.ts";

export const incidentState = z.enum(["open", "closed", "merged"]);

export const particular = z.union([z.string(), z.number(), z.boolean()]);

export const roughRadiusM = z.int().min(50).max(50_000);

export const incident = z.object({
  id,
  state: incidentState,
  title: z.string().nullable().describe("Without a title, screens show the label of the type"),
  type: z.string().nullable(),
  location: point,
  roughRadiusM: z
    .int()
    .nullable()
    .default(null)
    .describe("Set while the place isn't sure. The location is then the centre of an area to search, of this radius"),
  address: z.string().nullable(),
  district: z.string().nullable(),
  divisionId: id
    .nullable()
    .describe("A division that was chosen for the incident, in addition to those that contain its location"),
  startedAt: instant,
  closedAt: instant.nullable(),
  scale: z.string().nullable(),
  gripLevel: z.int(),
  disasterType: z.string().nullable(),
  escalationRisk: z.string().nullable(),
  particulars: z.record(z.string(), particular).describe("Keyed by the codes of `disaster-fields`"),
  mergedIntoId: id.nullable(),
  associatedIds: z.array(id),
  surgeId: id.nullable().default(null).describe("The surge that it was gathered under. It stays when that has ended"),
  dispatcherId: id.nullable().default(null),
  dispatcher: z.string().nullable().default(null).describe("The name of whoever looks after it"),
  offersPlan: z
    .boolean()
    .default(false)
    .describe("Whether the type has been corrected, and the new type's response plan is neither applied nor declined"),
  underInquiry: z.boolean().default(false).describe("Whether it is kept from retention and from erasure on request"),
  ...incidentFacts,
});
export type Incident = z.infer<typeof incident>;

/** A partner learns what and where an incident is, and nothing of other incidents or of those involved. */
const NOT_FOR_PARTNERS: Partial<Incident> = {
  associatedIds: [],
  surgeId: null,
  dispatcherId: null,
  dispatcher: null,
  escalationRisk: null,
  particulars: {},
  vehicles: [],
  peopleCount: null,
  underInquiry: false,
};

export const incidentEntity = defineEntity(incident, {
  events: [
    "opened",
    "edited",
    "consolidated",
    "scaled",
    "planned",
    "classified",
    "detailed",
    "associated",
    "gathered",
    "handed",
    "kept",
    "merged",
    "closed",
    "reopened",
  ],
  picture: { list: "incidents", withIncident: false, lifespan: { from: "startedAt", while: { state: "open" } } },
  desks: "region",
  phones: "involved",
  fields: {
    ...SCENE_FACT_RULES,
    title: PUBLIC_TEXT,
    type: codeFrom("call-types"),
    address: PUBLIC_TEXT,
    district: PUBLIC_TEXT,
    dispatcher: PUBLIC_TEXT,
    scale: codeFrom("scales"),
    disasterType: codeFrom("disaster-types"),
    escalationRisk: PUBLIC_TEXT,
    particulars: { ...PUBLIC_TEXT, codes: { [KEYS]: "disaster-fields", "*": "disaster-fields" } },
  },
  partners: { part: "any", blanks: NOT_FOR_PARTNERS },
  namedBy: "title",
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});
