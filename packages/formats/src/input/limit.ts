import type { MessageArgs } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";

type LimitMessageArgs = Extract<MessageArgs, [code: string, params: { limit: unknown }]>;

export type Limit = { max: number; reason: LimitMessageArgs };

/** Defines a limit by the message that a file gets when it exceeds the limit. */
export const limitOf = (...reason: LimitMessageArgs): Limit => ({ max: Number(reason[1].limit), reason });

export function checkLimit(limit: Limit, count: number): void {
  if (count <= limit.max) return;
  throw new FormatError(...limit.reason);
}
