import { FormatError } from "../format-error.ts";

export type Limit = { max: number; of: string; advice: string };

export function checkLimit(limit: Limit, count: number): void {
  if (count <= limit.max) return;
  throw new FormatError(`it has more than ${limit.max.toLocaleString("en")} ${limit.of}; ${limit.advice}`);
}
