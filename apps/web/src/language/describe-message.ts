import type { Message, MessageParam } from "@gripboard/contract";
import i18next from "i18next";

/** The label that the screens give a field of a request, or an empty text if they have none. */
export const fieldLabel = (path: string): string =>
  i18next.t(`fields.${path === "observedAt" ? "when" : path.split(".").at(-1)}`, { defaultValue: "" });

function describeParam(param: MessageParam): string | number | string[] {
  if (Array.isArray(param)) return param.map(describeMessage);
  return typeof param === "object" ? describeMessage(param) : param;
}

/** Words a message of the server in the user's language. A code from a newer server keeps its English text. */
export function describeMessage({ code, params, message }: Message): string {
  const replace = Object.fromEntries(Object.entries(params).map(([name, param]) => [name, describeParam(param)]));
  if (code === "field-error") replace.path = fieldLabel(String(params.path)) || String(params.path);
  const key = code.startsWith("problem.") ? code.replace("problem.", "problems.") : `messages.${code}`;
  const count = Number(params.count ?? 0);
  // The English text can quote what a user typed, so it must not become a default value, which is read as a template.
  return i18next.exists(key, { count }) ? i18next.t(key, { replace, count, defaultValue: "" }) : message;
}
