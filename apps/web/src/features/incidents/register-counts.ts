import type { Headcount } from "@gripboard/contract";

/** The register's figure for each kind of count that it can tell. */
export function countsFromRegister({
  registered,
  byTriage,
  byWhereabouts,
}: Headcount): Partial<Record<string, number>> {
  if (registered === 0) return {};
  const { T1 = 0, T2 = 0, T3 = 0, T4 = 0 } = byTriage;
  const { missing = 0, dead = 0 } = byWhereabouts;
  return { missing, dead, injured: T1 + T2 + T4, "slightly-wounded": T3 };
}
