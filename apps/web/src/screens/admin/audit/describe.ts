import { instant, type LookupList, lookupList, point, type ResponseOf, role, teamStatus } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../../server/lookups.ts";
import { formatCoordinates } from "../../../ui/format.ts";

export type Entry = ResponseOf<"listAuditTrail">["items"][number];

export type TextContext = {
  t: TFunction;
  lookups: LookupIndex;
  when(instant: string): string;
  /** The names of users, teams and the like by id, under the name of each field that holds such an id. */
  names: Record<string, ReadonlyMap<unknown, string>>;
};

/** The lookup list that each field's code comes from. A key is `entity.field`, or just `field` for every entity. */
const LISTS: Record<string, LookupList> = {
  "call.type": "call-types",
  "incident.type": "call-types",
  "team.type": "team-types",
  "place.type": "place-types",
  "vehicle.type": "vehicle-types",
  "drawing.type": "drawing-types",
  "plan.type": "plan-types",
  "action.kind": "action-kinds",
  "count.kind": "count-kinds",
  "centre.kind": "centre-kinds",
  functionCode: "functions",
  functions: "functions",
  qualifications: "qualifications",
  service: "services",
  safetyRegion: "safety-regions",
  result: "action-results",
  scale: "scales",
  disasterType: "disaster-types",
  dismissReason: "dismiss-reasons",
  originator: "originators",
};

/** A field without a translated label is shown as its name split into words. */
const splitIntoWords = (name: string) =>
  name.replace(/Ids?$/, "").replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const labelOf = (field: string, t: TFunction): string =>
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

function describeValue(entity: string, field: string, value: unknown, textContext: TextContext): string {
  const { t, lookups, when, names } = textContext;
  const list = LISTS[`${entity}.${field}`] ?? LISTS[field];
  const spot = point.safeParse(value).data;
  const status = field === "status" && teamStatus.safeParse(value).data;
  const roleName = field === "role" && role.safeParse(value).data;
  if (value === null || value === "") return "–";
  if (spot) return formatCoordinates(spot.coordinates);
  if (field === "geometry" || (typeof value === "object" && Object.hasOwn(Object(value), "coordinates")))
    return t("audit.drawn");
  if (Array.isArray(value))
    return value.map((each) => describeValue(entity, field.replace(/Ids$/, "Id"), each, textContext)).join(", ") || "–";
  if (typeof value === "object") return `(${fieldsOf(entity, Object(value), true, textContext)})`;
  if (typeof value === "boolean") return t(value ? "common.yes" : "common.no").toLowerCase();
  if (field.endsWith("Id") && typeof value === "number") return names[field]?.get(value) ?? `#${value}`;
  if (field === "state") return t(`audit.states.${value}`, { defaultValue: String(value) });
  if (instant.safeParse(value).success) return when(String(value));
  if (status || roleName) return status ? t(`status.${status}`) : t(`roles.${roleName || "viewer"}`);
  return (list && lookups.label(list, String(value))) || String(value);
}

const isBlank = (value: unknown) =>
  value === null || value === false || (typeof value === "object" && Object.keys(Object(value)).length === 0);

/** Whether a field repeats something that the row already shows in a column or in another field. */
function isRedundant(entity: string, field: string, data: object): boolean {
  if (entity === "lookup" && ["list", "code"].includes(field)) return true;
  if (["labelEn", "labelNl"].includes(field) && "labels" in data) return true;
  if (["headlineNl", "instructionNl"].includes(field) && "translations" in data) return true;
  return (
    ["id", "recordedAt"].includes(field) || (["authorId", "takenById"].includes(field) && field.slice(0, -2) in data)
  );
}

const fieldsOf = (entity: string, data: object, isNew: boolean, textContext: TextContext): string =>
  Object.entries(data)
    .filter(([field, value]) => !isRedundant(entity, field, data) && !(isNew && isBlank(value)))
    .map(([field, value]) => `${labelOf(field, textContext.t)}: ${describeValue(entity, field, value, textContext)}`)
    .join(" · ");

/**
 * Plumes, areas and counts are ended or withdrawn by adding a version, so their verb comes from the data and not the
 * event.
 */
function verbOf({ entity, event, data }: Entry): string {
  if (entity === "plume" && data.basis === "ended") return "ended";
  return data.withdrawn || (entity === "count" && data.value === null) ? "withdrawn" : event.slice(entity.length + 1);
}

/** An entry as three phrases: what it is about, what happened, and the fields that it set. */
export function describeEntry(entry: Entry, textContext: TextContext) {
  const { t, lookups } = textContext;
  const { entity, id, data, subject, incidentId } = entry;
  const list = entity === "lookup" ? lookupList.safeParse(data.list).data : undefined;
  const name = list
    ? `${t(`lists.names.${list}`)}: ${lookups.label(list, String(data.code)) || data.labelEn || data.code}`
    : subject;
  const number = entity === "incident" ? `#${id}` : incidentId && t("audit.ofIncident", { id: incidentId });
  const verb = verbOf(entry);
  return {
    thing: t(`audit.things.${entity}`, { defaultValue: entity }),
    name: (entity === "incident" ? [number, name] : [name, number]).filter(Boolean).join(" "),
    happened: t(`audit.verbs.${verb}`, { defaultValue: verb }),
    fields: fieldsOf(entity, { ...data, ...entry.overtaken }, "id" in data || verb === "added", textContext),
  };
}
