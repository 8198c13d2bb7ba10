import type { RecordDefinition } from "../platform/entity.ts";

const KEPT_BY_HAND = ["added", "edited", "removed"] as const;

const PLAIN = { audience: "everyone", phones: "none" } as const;
const FOR_ADMINISTRATORS = { audience: "administrators", phones: "none" } as const;

const namedIn = (table: string, column = "name") => ({ namedBy: { table, column } });

const records = {
  substance: { ...PLAIN, events: ["edited", "imported"] },
  tracker: { ...PLAIN, ...namedIn("teams", "callSign"), events: ["enrolled", "revoked"] },
  track: { ...PLAIN, ...namedIn("teams", "callSign"), events: ["imported"] },
  department: { ...PLAIN, ...namedIn("departments"), events: KEPT_BY_HAND },
  vehicle: { ...PLAIN, ...namedIn("vehicles", "code"), events: KEPT_BY_HAND },
  division: { ...PLAIN, ...namedIn("divisions"), events: KEPT_BY_HAND },
  region: { ...PLAIN, ...namedIn("regions"), events: KEPT_BY_HAND },
  layer: { ...PLAIN, ...namedIn("mapLayers"), events: KEPT_BY_HAND },
  place: { audience: "everyone", phones: "all", ...namedIn("places"), events: [...KEPT_BY_HAND, "imported"] },
  plan: {
    audience: "planners",
    phones: "all",
    ...namedIn("plans"),
    events: [...KEPT_BY_HAND, "item-saved", "item-removed", "imported"],
  },
  secret: { ...FOR_ADMINISTRATORS, ...namedIn("plans"), events: ["set", "viewed"] },
  user: { ...FOR_ADMINISTRATORS, ...namedIn("users"), events: [...KEPT_BY_HAND, "password-set"] },
  token: { ...FOR_ADMINISTRATORS, ...namedIn("credentials"), events: ["issued", "revoked"] },
  lookup: { audience: "everyone", phones: "all", events: KEPT_BY_HAND },
  settings: { ...PLAIN, events: ["edited"] },
  map: { ...PLAIN, events: ["imported"] },
  calls: { ...PLAIN, events: ["imported", "removed"] },
  details: { ...PLAIN, events: ["erased"] },
} as const satisfies Record<string, RecordDefinition>;

export type RecordDefinitions = typeof records;
export type RecordName = keyof RecordDefinitions;

/** Everything that is audited but not replayed. */
export const RECORDS: Record<RecordName, RecordDefinition> = records;

export const isRecordName = (name: string): name is RecordName => Object.hasOwn(RECORDS, name);
