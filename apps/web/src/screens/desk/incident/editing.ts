import { type BodyOf, type Facts, factsOf, type Id, type Incident } from "@gripboard/contract";
import type { AddressValue } from "../../../features/addresses/address-value.ts";

/** Only the fields that the user has touched, so that a colleague's changes to other fields are shown and kept. */
export type Edits = Partial<Facts> & { title?: string; type?: string; place?: AddressValue; divisionId?: Id | null };

/** `base` holds each touched field as it was when the user first touched it. */
export type Editing = { edits: Edits; base: Incident };

export function withEdits({ edits, base }: Editing, changes: Edits, incident: Incident): Editing {
  const touched = Object.keys(edits).flatMap((field) => (field === "place" ? ["location", "address"] : field));
  const kept = Object.entries(base).filter(([field]) => touched.includes(field));
  return { edits: { ...edits, ...changes }, base: { ...incident, ...Object.fromEntries(kept) } };
}

/** The fields that both the user and someone else have changed. */
export function conflictingFields({ edits, base }: Editing, incident: Incident) {
  const fields = [
    "title",
    "type",
    "address",
    "description",
    "hazards",
    "extra",
    "vehicles",
    "peopleCount",
    "people",
  ] as const;
  const isTouched = (field: (typeof fields)[number]) =>
    (field === "address" ? edits.place : edits[field]) !== undefined;
  return fields.filter((field) => isTouched(field) && JSON.stringify(base[field]) !== JSON.stringify(incident[field]));
}

/** Merges two edits of a text: the user's version, followed by the words that a colleague has added since. */
export function mergeText(mine: string, base: string, theirs: string): string {
  const before = base.split(/(\s+)/);
  const after = theirs.split(/(\s+)/);
  while (before.length > 0 && before[0] === after[0]) {
    before.shift();
    after.shift();
  }
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  const added = after.join("").trim();
  return mine.includes(added) ? mine : `${mine}\n${added}`.trim();
}

/** Merges two edits of a list. Rows that both kept are merged field by field, and the rows that either added follow. */
function mergeRows<Row extends object>(mine: Row[] | undefined, base: Row[], theirs: Row[]): Row[] | undefined {
  if (!mine) return undefined;
  const myRows = matchRows(mine, base);
  const theirRows = matchRows(theirs, base);
  const shared = base.flatMap((row, index) => {
    const own = myRows.kept[index];
    const other = theirRows.kept[index];
    const changed = Object.entries(own ?? {}).filter(([field, value]) => value !== Reflect.get(row, field));
    return own && (other || changed.length > 0) ? [{ ...(other ?? own), ...Object.fromEntries(changed) }] : [];
  });
  return [...shared, ...myRows.added, ...theirRows.added];
}

/**
 * Matches rows to their originals by position, because they have no ids. In a list that became shorter, a row that
 * doesn't match is taken as removed.
 */
function matchRows<Row>(rows: Row[], base: Row[]): { kept: (Row | undefined)[]; added: Row[] } {
  const left = [...rows];
  let removed = Math.max(0, base.length - rows.length);
  const kept = base.map((row) => {
    if (removed === 0 || JSON.stringify(left[0]) === JSON.stringify(row)) return left.shift();
    removed--;
    return undefined;
  });
  return { kept, added: left };
}

export function changesOf({ edits, base }: Editing, incident: Incident): BodyOf<"editIncident"> {
  const { title, place, ...rest } = edits;
  const was = factsOf(base);
  const is = factsOf(incident);
  const text = (field: "description" | "hazards" | "extra") =>
    edits[field] === undefined ? undefined : mergeText(edits[field] ?? "", was[field] ?? "", is[field] ?? "") || null;
  return {
    ...rest,
    ...(place?.location && { location: place.location, address: place.address || undefined }),
    title: title === undefined ? undefined : title.trim() || null,
    description: text("description"),
    hazards: text("hazards"),
    extra: text("extra"),
    vehicles: mergeRows(edits.vehicles, was.vehicles, is.vehicles),
    people: mergeRows(edits.people, was.people, is.people),
  };
}
