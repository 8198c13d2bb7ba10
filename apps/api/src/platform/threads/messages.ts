import type { MessagePort } from "node:worker_threads";
import type { Problem } from "@gripboard/contract";
import type { Config } from "../config.ts";

/** A thread connects to PostgreSQL itself, and reaches the embedded database through the main thread. */
export type DatabaseAccess = { url: string } | { port: MessagePort };

/** The places in the numbers that a running task shares with the main thread. */
export const SHARED = { nowMs: 0, progress: 1, isCancelled: 2 } as const;

export type TaskMessage = {
  name: string;
  input: unknown;
  surroundings?: { database: DatabaseAccess; config: Config; shared: Float64Array };
};

/** Between threads an error loses its class and its own fields, so those travel beside it. */
export type TaskOutcome = { result: unknown } | { problem: Problem } | { error: Error; fields: object };
