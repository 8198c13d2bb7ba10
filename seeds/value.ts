/** `label` is the English one. The others are in `locales/<language>/lookups.json`. */
export type SeedValue = { code: string; label: string; parentCode?: string };

/** Turns a table of codes and labels into rows that share some further columns. */
export const values = <Shared extends object>(rows: [code: string, label: string][], shared?: Shared): SeedValue[] =>
  rows.map(([code, label]) => ({ code, label, ...shared }));
