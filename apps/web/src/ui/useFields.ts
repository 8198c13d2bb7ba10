import type { ChangeEvent } from "react";
import { useDraft } from "./useDraft.ts";

type TextKeys<Values> = { [Key in keyof Values]: Values[Key] extends string ? Key : never }[keyof Values];

/** A form's values as a draft, with the props that tie an input to one of them. */
export function useFields<Values extends object>(name: string, initial: Values, onDone?: () => void) {
  const { draft: values, update, discard } = useDraft(name, initial);
  function set<Key extends keyof Values>(key: Key, value: unknown): void {
    const changes: Partial<Values> = {};
    update(Object.assign(changes, { [key]: value }));
  }
  return {
    values,
    update,
    done(): void {
      discard();
      onDone?.();
    },
    text: (key: TextKeys<Values>) => ({
      value: String(values[key]),
      onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => set(key, event.target.value),
      autoComplete: "off",
    }),
    choice: <Key extends keyof Values>(key: Key) => ({
      value: values[key],
      onChange: (value: Values[Key] | null) => set(key, value),
    }),
  };
}
