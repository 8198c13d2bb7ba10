import { z } from "zod";
import { type Message, type MessageArgs, message, messageSchema } from "./message.ts";

export const fieldError = messageSchema.extend({ path: z.string() });
export type FieldError = z.infer<typeof fieldError>;

/** zod reports only the text of a custom error, so this map finds the code that belongs to that text. */
const messagesByText = new Map<string, Message>();

/** The error text for a check in a schema. */
export function errorText(...args: MessageArgs): string {
  const error = message(...args);
  messagesByText.set(error.message, error);
  return error.message;
}

const EXPECTED_TYPES: Record<string, MessageArgs> = {
  number: ["expected-number"],
  int: ["expected-whole-number"],
  string: ["expected-text"],
  boolean: ["expected-boolean"],
};

function tooSmall({ origin, minimum, inclusive }: z.core.$ZodIssueTooSmall): MessageArgs {
  const limit = Number(minimum);
  if (origin === "string") return limit === 1 ? ["empty"] : ["too-short", { limit }];
  if (origin === "array") return ["too-few", { limit }];
  return inclusive === false ? ["must-be-above", { limit }] : ["too-small", { limit }];
}

function tooBig({ origin, maximum }: z.core.$ZodIssueTooBig): MessageArgs {
  const limit = Number(maximum);
  if (origin === "string") return ["too-long", { limit }];
  return origin === "array" ? ["too-many", { limit }] : ["too-big", { limit }];
}

function describeIssue(issue: z.core.$ZodIssue): MessageArgs {
  switch (issue.code) {
    case "invalid_type":
      return EXPECTED_TYPES[issue.expected] ?? ["invalid"];
    case "too_small":
      return tooSmall(issue);
    case "too_big":
      return tooBig(issue);
    case "invalid_value":
      return ["not-allowed-value"];
    case "unrecognized_keys":
      return ["unknown-fields", { names: issue.keys.join(", ").slice(0, 200) }];
    default:
      return ["invalid"];
  }
}

/** Gives each of zod's issues a code. `message` stays zod's own text, which tells a programmer the most. */
export const fieldErrorsOf = (issues: z.core.$ZodIssue[]): FieldError[] =>
  issues.map((issue) => ({
    path: issue.path.join("."),
    ...(messagesByText.get(issue.message) ?? message(...describeIssue(issue))),
    message: issue.message,
  }));
