import type { ChangeEvent } from "react";

type KeysOf<Values, Type> = { [Key in keyof Values]: Values[Key] extends Type ? Key : never }[keyof Values];

/** The props that tie an input to one of a form's values. `data-field` lets the form find the input's label. */
export function bindInputs<Values extends object>(values: Values, update: (changes: Partial<Values>) => void) {
  function set<Key extends keyof Values>(key: Key, value: unknown): void {
    const changes: Partial<Values> = {};
    update(Object.assign(changes, { [key]: value }));
  }
  const typed = (key: keyof Values, empty: "" | null) => ({
    "data-field": key,
    value: String(values[key] ?? ""),
    onChange: (event: { target: { value: string } }) => set(key, event.target.value || empty),
    autoComplete: "off",
  });
  return {
    text: (key: KeysOf<Values, string>) => typed(key, ""),
    optional: (key: KeysOf<Values, string | null>) => typed(key, null),
    flag: (key: KeysOf<Values, boolean>) => ({
      "data-field": key,
      checked: Boolean(values[key]),
      onChange: (event: ChangeEvent<HTMLInputElement>) => set(key, event.target.checked),
    }),
    choice: <Key extends keyof Values>(key: Key) => ({
      "data-field": key,
      value: values[key],
      onChange: (value: Values[Key] | null) => set(key, value),
    }),
  };
}
