import type { RecordDefinition } from "../platform/entity.ts";

const EDIT_EVENTS = ["added", "edited", "removed"] as const;

const FOR_EVERYONE = { audience: "everyone", phones: "none" } as const;
const FOR_ADMINISTRATORS = { audience: "administrators", phones: "none" } as const;

const namedIn = (table: string, column = "name") => ({ namedBy: { table, column } });

const records = {
  substance: { ...FOR_EVERYONE, events: ["edited", "imported"] },
  tracker: { ...FOR_EVERYONE, ...namedIn("teams", "callSign"), events: ["enrolled", "revoked"] },
  track: { ...FOR_EVERYONE, ...namedIn("teams", "callSign"), events: ["imported"] },
  department: { ...FOR_EVERYONE, ...namedIn("departments"), events: EDIT_EVENTS },
  vehicle: { ...FOR_EVERYONE, ...namedIn("vehicles", "code"), events: EDIT_EVENTS },
  division: { ...FOR_EVERYONE, ...namedIn("divisions"), events: EDIT_EVENTS },
  region: { ...FOR_EVERYONE, ...namedIn("regions"), events: EDIT_EVENTS },
  layer: { ...FOR_EVERYONE, ...namedIn("mapLayers"), events: EDIT_EVENTS },
  place: { audience: "everyone", phones: "all", ...namedIn("places"), events: [...EDIT_EVENTS, "imported"] },
  plan: {
    audience: "planners",
    phones: "all",
    ...namedIn("plans"),
    personal: { table: "plans", fields: ["name", "contacts", "presence"] },
    events: [...EDIT_EVENTS, "item-saved", "item-removed", "imported"],
  },
  secret: { ...FOR_ADMINISTRATORS, ...namedIn("plans"), events: ["set", "viewed"] },
  user: {
    ...FOR_ADMINISTRATORS,
    ...namedIn("users"),
    personal: { table: "users", fields: ["name", "phone"] },
    events: [...EDIT_EVENTS, "password-set", "second-factor-set", "second-factor-removed", "session-ended"],
  },
  emergency: {
    ...FOR_ADMINISTRATORS,
    personal: { table: "emergencyAccesses", fields: ["reason"] },
    events: ["opened"],
  },
  onCall: { ...FOR_EVERYONE, events: EDIT_EVENTS },
  channel: { ...FOR_ADMINISTRATORS, events: ["added", "removed"] },
  paging: { ...FOR_ADMINISTRATORS, events: ["edited"] },
  webhook: { ...FOR_ADMINISTRATORS, events: EDIT_EVENTS },
  feed: { ...FOR_ADMINISTRATORS, events: EDIT_EVENTS },
  callerLink: { ...FOR_ADMINISTRATORS, events: ["made"] },
  token: { ...FOR_ADMINISTRATORS, ...namedIn("credentials"), events: ["issued", "revoked"] },
  lookup: { audience: "everyone", phones: "all", events: EDIT_EVENTS },
  settings: { ...FOR_EVERYONE, events: ["edited"] },
  map: { ...FOR_EVERYONE, events: ["imported", "removed"] },
  posts: { ...FOR_EVERYONE, events: ["imported"] },
  calls: { ...FOR_EVERYONE, events: ["imported", "removed"] },
  details: { ...FOR_EVERYONE, events: ["erased"] },
  /** What an administrator has done at one person's request. */
  mentions: { ...FOR_ADMINISTRATORS, events: ["erased", "corrected"] },
} as const satisfies Record<string, RecordDefinition>;

export type RecordDefinitions = typeof records;
export type RecordName = keyof RecordDefinitions;

/** Everything that is audited but not replayed. */
export const RECORDS: Record<RecordName, RecordDefinition> = records;

export const isRecordName = (name: string): name is RecordName => Object.hasOwn(RECORDS, name);
