import { z } from "zod";
import { FIELD_MESSAGES } from "./fields.ts";
import { FILE_MESSAGES } from "./files.ts";
import { IMPORT_MESSAGES } from "./imports.ts";

/**
 * The English for every field error, file error and import warning, by code. The templates are written as i18next reads
 * them: `{{name}}`, `{{count, number}}` with separators, `{{parts, list}}` for several messages, and a pair of codes that
 * end in `_one` and `_other`, of which the parameter `count` chooses one.
 */
export const MESSAGES = { ...FIELD_MESSAGES, ...FILE_MESSAGES, ...IMPORT_MESSAGES };

/** A parameter can be a message itself, such as the reason why a row was skipped. */
export type MessageParam = string | number | Message | Message[];

/** A message from the server, both in English and as a code with parameters for translation. */
export type Message = { message: string; code: string; params: Record<string, MessageParam> };

const messageParam: z.ZodType<MessageParam> = z
  .lazy(() => z.union([z.string(), z.number(), messageSchema, z.array(messageSchema)]))
  .meta({ id: "MessageParam" });

export const messageSchema = z
  .object({
    message: z.string().describe("In English"),
    code: z.string().describe("Identifies the message, for programs and translations"),
    params: z.record(z.string(), messageParam),
  })
  .meta({ id: "ServerMessage" });

type Templates = typeof MESSAGES;
type CodeOf<Key> = Key extends `${infer Code}_${"one" | "other"}` ? Code : Key;
export type MessageCode = CodeOf<keyof Templates>;

type NamesIn<Template> = Template extends `${string}{{${infer Placeholder}}}${infer Rest}`
  ? (Placeholder extends `${infer Name},${string}` ? Name : Placeholder) | NamesIn<Rest>
  : never;
type ParamNames<Code extends string> =
  | NamesIn<Templates[Extract<keyof Templates, Code | `${Code}_other`>]>
  | (`${Code}_other` extends keyof Templates ? "count" : never);

/** A code, followed by the parameters that its template needs, if it needs any. */
export type MessageArgs = {
  [Code in MessageCode]: [ParamNames<Code>] extends [never]
    ? [code: Code]
    : [code: Code, params: Record<ParamNames<Code>, MessageParam>];
}[MessageCode];

const templates: Record<string, string> = MESSAGES;

function inEnglish(param: MessageParam | undefined, format: string | undefined): string {
  if (Array.isArray(param)) return new Intl.ListFormat("en-GB").format(param.map((each) => each.message));
  if (typeof param === "object") return param.message;
  return format === "number" && typeof param === "number" ? param.toLocaleString("en") : String(param);
}

export function message(...args: MessageArgs): Message;
export function message(code: string, params: Message["params"] = {}): Message {
  const template = templates[code] ?? templates[`${code}_${params.count === 1 ? "one" : "other"}`] ?? code;
  const text = template.replace(/{{(\w+)(?:, (\w+))?}}/g, (_, name, format) => inEnglish(params[name], format));
  return { message: text, code, params };
}
