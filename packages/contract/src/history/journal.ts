import { z } from "zod";
import { id, instant } from "../platform/values.ts";
import { type Definitions, ENTITIES, type EntityName } from "./entities.ts";
import { RECORDS, type RecordDefinitions, type RecordName } from "./records.ts";

export type EventOf<Name extends EntityName> = {
  [Each in Name]: `${Each}.${Definitions[Each]["events"][number]}`;
}[Name];

export type AuditEvent = { [Name in RecordName]: `${Name}.${RecordDefinitions[Name]["events"][number]}` }[RecordName];

export type JournalEvent = EventOf<EntityName> | AuditEvent;

function allEvents(): JournalEvent[];
function allEvents() {
  return Object.entries({ ...ENTITIES, ...RECORDS }).flatMap(([name, { events }]) =>
    events.map((event) => `${name}.${event}`),
  );
}

export const journalEvent = z.enum(allEvents());

const fields = z.record(z.string(), z.unknown());

export const change = z
  .object({
    type: z.literal("change"),
    seq: z.number(),
    event: journalEvent,
    entity: z.string(),
    id: z.number(),
    data: fields.describe("The new or changed fields that the reader may see"),
    overtaken: fields.optional().describe("Fields of a back-dated entry that a later entry had already set"),
    incidentId: id.nullable(),
    actor: z.string().nullable(),
    observedAt: instant,
    recordedAt: instant,
  })
  .meta({ id: "Change" });
export type Change = z.infer<typeof change>;
