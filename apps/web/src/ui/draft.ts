import type { Id, Instant } from "@gripboard/contract";
/* A draft holds only the fields that the user has touched. It lives in the tab's session storage until sign-out. */

/** `base` is the value that the field had when the user first touched it. */
export type Touched = Record<string, { value: unknown; base: unknown }>;

export type Draft = {
  touched: Touched;
  /** Changes that were abandoned. They are only saved if the user asks to have them back. */
  abandoned: Touched;
  touchedAt: Instant | null;
  /** Whether the user closed the form, as opposed to losing it in a reload or to an expired sign-in. */
  wasLeft: boolean;
};

export const NO_DRAFT: Draft = { touched: {}, abandoned: {}, touchedAt: null, wasLeft: false };

export const isEmpty = (touched: Touched): boolean => Object.keys(touched).length === 0;

export const isSameValue = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one ?? null) === JSON.stringify(other ?? null);

export function withChanges(touched: Touched, changes: object, live: object): Touched {
  const entries = Object.entries(changes).map(([field, value]) => [
    field,
    { value, base: field in touched ? touched[field]?.base : Reflect.get(live, field) },
  ]);
  return { ...touched, ...Object.fromEntries(entries) };
}

export function valuesOf<Values>(touched: Touched): Partial<Values>;
export function valuesOf(touched: Touched) {
  return Object.fromEntries(Object.entries(touched).map(([field, { value }]) => [field, value]));
}

export const filterFields = (touched: Touched, keep: (field: string, entry: Touched[string]) => boolean): Touched =>
  Object.fromEntries(Object.entries(touched).filter(([field, entry]) => keep(field, entry)));

export type Conflict = { field: string; mine: unknown; base: unknown; theirs: unknown };

/** The touched fields that a colleague has given another value since. */
export const conflictsOf = (touched: Touched, live: object): Conflict[] =>
  Object.entries(touched).flatMap(([field, { value: mine, base }]) => {
    const theirs: unknown = Reflect.get(live, field);
    return isSameValue(theirs, base) || isSameValue(theirs, mine) ? [] : { field, mine, base, theirs };
  });

/** What a form shows when it opens. Changes to a record that the user walked away from are offered, and not applied. */
export const reopened = (draft: Draft, offersOnly: boolean): Draft =>
  draft.wasLeft && offersOnly ? { ...draft, touched: {}, abandoned: { ...draft.abandoned, ...draft.touched } } : draft;

const PREFIX = "form ";

export const draftKey = (userId: Id, name: string): string => `${PREFIX}${userId} ${name}`;

export const storedDraftKeys = (start = PREFIX): string[] =>
  Object.keys(sessionStorage).filter((key) => key.startsWith(start));

export const loadDraft = (key: string | null): Draft =>
  JSON.parse((key && sessionStorage.getItem(key)) ?? "null") ?? NO_DRAFT;

export function storeDraft(key: string, draft: Draft): void {
  if (isEmpty(draft.touched) && isEmpty(draft.abandoned)) sessionStorage.removeItem(key);
  else sessionStorage.setItem(key, JSON.stringify(draft));
}

/** Gives a draft another name, unless that name has a draft of its own. */
export function moveDraft(from: string, to: string): void {
  if (sessionStorage.getItem(to) !== null) return;
  storeDraft(to, loadDraft(from));
  sessionStorage.removeItem(from);
}

/**
 * A form about an incident has `#ID` in its name. When that incident is merged, its drafts go to the survivor. Returns
 * whether there were any.
 */
export function moveDraftsOfIncident(id: Id, survivorId: Id): boolean {
  const number = new RegExp(` #${id}(?= |$)`);
  const keys = storedDraftKeys().filter((key) => number.test(key));
  for (const key of keys) moveDraft(key, key.replace(number, ` #${survivorId}`));
  return keys.length > 0;
}
