import type { ChangeEvent } from "react";
import { useDraft } from "./useDraft.ts";

type KeysOf<Values, Type> = { [Key in keyof Values]: Values[Key] extends Type ? Key : never }[keyof Values];

/** The props that tie an input to one of a form's values. */
function inputsOf<Values extends object>(values: Values, update: (changes: Partial<Values>) => void) {
  function set<Key extends keyof Values>(key: Key, value: unknown): void {
    const changes: Partial<Values> = {};
    update(Object.assign(changes, { [key]: value }));
  }
  const typed = (key: keyof Values, empty: "" | null) => ({
    value: String(values[key] ?? ""),
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => set(key, event.target.value || empty),
    autoComplete: "off",
  });
  return {
    values,
    update,
    text: (key: KeysOf<Values, string>) => typed(key, ""),
    optional: (key: KeysOf<Values, string | null>) => typed(key, null),
    flag: (key: KeysOf<Values, boolean>) => ({
      checked: Boolean(values[key]),
      onChange: (event: ChangeEvent<HTMLInputElement>) => set(key, event.target.checked),
    }),
    choice: <Key extends keyof Values>(key: Key) => ({
      value: values[key],
      onChange: (value: Values[Key] | null) => set(key, value),
    }),
  };
}

/** Keeps a form's values in a draft, and returns the props for its inputs. */
export function useFields<Values extends object>(name: string, initial: Values, onDone?: () => void) {
  const { draft, update, discard } = useDraft(name, initial);
  function done(): void {
    discard();
    onDone?.();
  }
  return { ...inputsOf(draft, update), done };
}

/**
 * Like `useFields`, but the draft holds only the touched fields, so that a colleague's edits to other fields are kept.
 */
export function useEdits<Values extends object>(name: string, base: Values, onDone?: () => void) {
  const { values: edits, update, done } = useFields<Partial<Values>>(name, {}, onDone);
  const values: Values = { ...base, ...edits };
  return { ...inputsOf(values, update), edits, done };
}
