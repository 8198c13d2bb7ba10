type Labels = [code: string, labelEn: string, labelNl: string];

export type SeedValue = { code: string; labelEn: string; labelNl: string; parentCode?: string };

/** Turns a table of codes and labels into rows that share some further columns. */
export const values = <Shared extends object>(rows: Labels[], shared?: Shared): SeedValue[] =>
  rows.map(([code, labelEn, labelNl]) => ({ code, labelEn, labelNl, ...shared }));
