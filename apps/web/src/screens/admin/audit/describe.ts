import {
  ENTITIES,
  instant,
  isEntityName,
  type LookupList,
  lookupList,
  point,
  type ResponseOf,
  role,
  teamStatus,
} from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../../server/lookups.ts";
import { formatCoordinates } from "../../../ui/format.ts";

export type Entry = ResponseOf<"listAuditTrail">["items"][number];

export type TextContext = {
  t: TFunction;
  lookups: LookupIndex;
  when(instant: string): string;
};

type EntryContext = TextContext & Pick<Entry, "references">;

/** The lists that records and nested fields take their codes from. A key is `entity.field`, or just `field`. */
const LISTS: Record<string, LookupList> = {
  "place.type": "place-types",
  "vehicle.type": "vehicle-types",
  "plan.type": "plan-types",
  functionCode: "functions",
  functions: "functions",
  qualifications: "qualifications",
  service: "services",
  services: "services",
  health: "health-states",
  "needs.type": "team-types",
  "vehicles.type": "vehicle-types",
  "vehicles.status": "vehicle-states",
  "actions.kind": "action-kinds",
  "prepared.type": "call-types",
  safetyRegion: "safety-regions",
  scale: "scales",
  disasterType: "disaster-types",
};

/** A field without a translated label is shown as its name split into words. */
const splitIntoWords = (name: string) =>
  name.replace(/Ids?$/, "").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export const labelOfField = (field: string, t: TFunction): string =>
  t(
    [
      `audit.fields.${field}`,
      `fields.${field}`,
      `fields.${field.replace(/Id$/, "")}`,
      `lists.fields.${field}`,
      `lists.${field}`,
      `timers.${field}`,
    ],
    { defaultValue: splitIntoWords(field) },
  ).toLowerCase();

function describeValue(entity: string, field: string, value: unknown, textContext: EntryContext): string {
  const { t, lookups, when, references } = textContext;
  const list =
    (isEntityName(entity) && ENTITIES[entity].fields[field]?.codes?.[""]) ||
    (LISTS[`${entity}.${field}`] ?? LISTS[field]);
  const spot = point.safeParse(value).data;
  const status = field === "status" && teamStatus.safeParse(value).data;
  const roleName = (field === "role" || field === "secondFactorRoles") && role.safeParse(value).data;
  if (value === null || value === "") return "–";
  if (spot) return formatCoordinates(spot.coordinates);
  if (field === "geometry" || (typeof value === "object" && Object.hasOwn(Object(value), "coordinates")))
    return t("audit.drawn");
  if (Array.isArray(value))
    return value.map((each) => describeValue(entity, field.replace(/Ids$/, "Id"), each, textContext)).join(", ") || "–";
  if (typeof value === "object") return `(${fieldsOf(field, Object(value), true, textContext)})`;
  if (typeof value === "boolean") return t(value ? "common.yes" : "common.no").toLowerCase();
  if (field.endsWith("Id") && typeof value === "number") {
    const { name = `#${value}`, list: names } = references[`${field} ${value}`] ?? {};
    return (names && lookups.label(names, name)) || name;
  }
  if (field === "entity" || field === "of") return t(`audit.things.${value}`, { defaultValue: String(value) });
  if (field === "field") return labelOfField(String(value), t);
  if (field === "id") return `#${value}`;
  if (field === "parts") return t(`partners.parts.${value}`, { defaultValue: String(value) });
  if (field === "state") return t(`audit.states.${value}`, { defaultValue: String(value) });
  if (instant.safeParse(value).success) return when(String(value));
  if (status || roleName) return status ? t(`status.${status}`) : t(`roles.${roleName || "viewer"}`);
  return (list && lookups.label(list, String(value))) || String(value);
}

const isBlank = (value: unknown) =>
  value === null || value === false || (typeof value === "object" && Object.keys(Object(value)).length === 0);

/** Whether a field repeats something that the row already shows in a column or in another field. */
function isRedundant(entity: string, field: string, data: object): boolean {
  // The items of an erasure say by their ids where it was.
  if (entity === "items") return false;
  if (entity === "lookup" && ["list", "code"].includes(field)) return true;
  if (["labelEn", "labelNl"].includes(field) && "labels" in data) return true;
  if (["headlineNl", "instructionNl"].includes(field) && "translations" in data) return true;
  return ["id", "recordedAt", "statusPlace"].includes(field) || (field.endsWith("Id") && field.slice(0, -2) in data);
}

const fieldsOf = (entity: string, data: object, isNew: boolean, textContext: EntryContext): string =>
  Object.entries(data)
    .filter(([field, value]) => !isRedundant(entity, field, data) && !(isNew && isBlank(value)))
    .map(
      ([field, value]) => `${labelOfField(field, textContext.t)}: ${describeValue(entity, field, value, textContext)}`,
    )
    .join(" · ");

/**
 * Plumes, areas and counts are ended or withdrawn by adding a version, so their verb comes from the data and not the
 * event.
 */
function verbOf({ entity, event, data }: Entry): string {
  if (entity === "plume" && data.basis === "ended") return "ended";
  if (event === "incident.kept" && !data.underInquiry) return "let-go";
  return data.withdrawn || (entity === "count" && data.value === null) ? "withdrawn" : event.slice(entity.length + 1);
}

/** An entry as a sentence, the name of what it is about, and the fields that it set. */
export function describeEntry(entry: Entry, textContext: TextContext) {
  const { t, lookups } = textContext;
  const { entity, id, data, subject, incidentId, references, actor } = entry;
  const list = entity === "lookup" ? lookupList.safeParse(data.list).data : undefined;
  const name = list
    ? `${t(`lists.names.${list}`)}: ${lookups.label(list, String(data.code)) || data.labelEn || data.code}`
    : (subject ??
      (entity === "assignment" ? references[`assignmentId ${id}`]?.name : entity === "call" ? `#${id}` : null));
  const incident = references[`incidentId ${incidentId}`]?.name ?? `#${incidentId}`;
  const fullName =
    entity === "incident"
      ? `#${id} ${name ?? ""}`
      : [name, incidentId && t("audit.ofIncident", { incident })].filter(Boolean).join(" ");
  const verb = verbOf(entry);
  // The sentence names the incident already.
  const changed = Object.fromEntries(
    Object.entries({ ...data, ...entry.overtaken }).filter(([field]) => field !== "incidentId" || !incidentId),
  );
  return {
    name: fullName.trim(),
    sentence: t("audit.sentence", {
      what: `${t(`audit.things.${entity}`, { defaultValue: entity })} ${fullName}`.trim(),
      happened: t(`audit.verbs.${verb}`, { defaultValue: verb }),
      user: actor ?? "Gripboard",
    }),
    fields: fieldsOf(entity, changed, "id" in data || verb === "added", { ...textContext, references }),
  };
}
