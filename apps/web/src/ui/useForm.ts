import type { Instant } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { useEffect, useRef, useState } from "react";
import { serverNowMs } from "../live/store.ts";
import { isSignedIn, useSession } from "../session/session.ts";
import { bindInputs } from "./bind-inputs.ts";
import type { Draft, Touched } from "./draft.ts";
import {
  conflictsOf,
  draftKey,
  filterFields,
  isEmpty,
  isSameValue,
  loadDraft,
  NO_DRAFT,
  reopened,
  storeDraft,
  valuesOf,
  withChanges,
} from "./draft.ts";

type Options<Values> = {
  /**
   * Whether the form changes something that exists. It then asks about a colleague's changes to the same fields, and
   * only offers what the user had abandoned.
   */
  isEdit?: boolean;
  /** For a form that stays open while the user looks elsewhere, so that leaving it is not abandoning it. */
  resumes?: boolean;
  /** Values that count as chosen once anything is typed, because the rest would mean something else if they changed. */
  pinned?: Partial<Values>;
  /** Words a field's value for the question about a colleague's change, where the usual wording won't do. */
  describe?: { [Key in keyof Values]?: (value: Values[Key]) => string };
  /** Joins two changes to a field, so that the user can keep both. */
  combine?: { [Key in keyof Values]?: (mine: Values[Key], base: Values[Key], theirs: Values[Key]) => Values[Key] };
  /** Is called after saving, and when the user cancels. */
  onDone?(): void;
};

/** The time of a command is kept in the draft like any other field, under a name that none of them has. */
const TIME = "time of the command";

export const useDraftKey = (name: string): string => draftKey(useSession().user.id, name);

export const useHasDraft = (name: string): boolean => !isEmpty(loadDraft(useDraftKey(name)).touched);

/** The state of a dialog that opens by itself if a reload or an expired sign-in interrupted its form. */
export function useFormDialog(name: string) {
  const { touched, wasLeft } = loadDraft(useDraftKey(name));
  const [shown, setShown] = useState(!isEmpty(touched) && !wasLeft);
  return { shown, show: () => setShown(true), hide: () => setShown(false) };
}

function useDraft(key: string | null, offersOnly: boolean) {
  const open = () => {
    const draft = reopened(loadDraft(key), offersOnly);
    return { key, draft, isRestored: !isEmpty(draft.touched) };
  };
  const [state, setState] = useState(open);
  const current = state.key === key ? state : open();
  if (current !== state) setState(current);
  const latest = useRef(current);
  latest.current = current;

  useEffect(
    () => () => {
      if (key && isSignedIn()) storeDraft(key, { ...loadDraft(key), wasLeft: true });
    },
    [key],
  );

  function change(edit: (draft: Draft) => Draft): void {
    const draft = { ...edit(latest.current.draft), wasLeft: false };
    latest.current = { key, draft, isRestored: latest.current.isRestored && !isEmpty(draft.touched) };
    if (key) storeDraft(key, draft);
    setState(latest.current);
  }
  return { ...current, change };
}

/**
 * The state of a form. Its untouched fields follow `live`, which is the record or the defaults. `name` says what the
 * form is about, so that a draft never moves to anything else. A form without a name, as for secrets, stores nothing.
 */
export function useForm<Values extends object>(name: string | null, live: Values, options: Options<Values> = {}) {
  const { isEdit = false, resumes, pinned, describe = {}, combine = {}, onDone } = options;
  const key = useDraftKey(name ?? "");
  const { draft, isRestored, change } = useDraft(name === null ? null : key, isEdit && !resumes);
  const fields = filterFields(draft.touched, (field) => field !== TIME);
  const touched = valuesOf<Values>(fields);
  const values: Values = { ...live, ...touched };

  function update(changes: Partial<Values> | { [TIME]: Instant | null }): void {
    change((before) => {
      const pins = filterFields(withChanges({}, pinned ?? {}, live), (field) => !(field in before.touched));
      const touchedAt = instantAt(serverNowMs());
      return { ...before, touched: withChanges({ ...before.touched, ...pins }, changes, live), touchedAt };
    });
  }
  const discard = () => change(() => NO_DRAFT);
  const setField = (field: string, entry: Touched[string] | undefined) =>
    change((before) => ({
      ...before,
      touched: { ...filterFields(before.touched, (each) => each !== field), ...(entry && { [field]: entry }) },
    }));

  const conflicts = (isEdit ? conflictsOf(fields, live) : []).map(({ field, mine, base, theirs }) => {
    const join: ((...versions: unknown[]) => unknown) | undefined = Reflect.get(combine, field);
    const inWords: ((value: unknown) => string) | undefined = Reflect.get(describe, field);
    return {
      field,
      mine,
      theirs,
      inWords,
      keepMine: () => setField(field, { value: mine, base: theirs }),
      takeTheirs: () => setField(field, undefined),
      keepBoth: join && (() => setField(field, { value: join(mine, base, theirs), base: theirs })),
    };
  });

  return {
    ...bindInputs(values, update),
    values,
    touched,
    /** The touched fields that differ from the record, which is what an edit sends. */
    edits: valuesOf<Values>(filterFields(fields, (field, { value }) => !isSameValue(value, Reflect.get(live, field)))),
    update: (changes: Partial<Values>) => update(changes),
    time: valuesOf<{ [TIME]: Instant | null }>(draft.touched)[TIME],
    setTime: (time: Instant | null) => update({ [TIME]: time }),
    isEdit,
    conflicts,
    restoredFrom: isRestored && !resumes ? draft.touchedAt : null,
    abandonedAt: isEmpty(draft.abandoned) ? null : draft.touchedAt,
    restore: () =>
      change((before) => ({ ...before, touched: { ...before.abandoned, ...before.touched }, abandoned: {} })),
    discard,
    done(): void {
      discard();
      onDone?.();
    },
  };
}

/** What the shared pieces of a form need of it, whatever its fields. */
export type FormState = Omit<
  ReturnType<typeof useForm<object>>,
  "text" | "optional" | "flag" | "choice" | "values" | "touched" | "edits" | "update"
>;
