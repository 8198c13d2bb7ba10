import { ApiError } from "@gripboard/contract";
import i18next from "i18next";
import { InvalidBackdatingTime } from "./backdating.ts";
import { DUTCH_REASONS } from "./dutch-reasons.ts";

/**
 * Describes one validation error, with the field's label if it has one. The server's messages are English, so the
 * common ones are translated here.
 */
function describeValidationError({ path, message }: { path: string; message: string }): string {
  const label = i18next.t(`fields.${path === "observedAt" ? "when" : path.split(".").at(-1)}`, { defaultValue: "" });
  const reason = (i18next.language === "nl" && DUTCH_REASONS.get(message)) || message;
  return `${label && `${label}: `}${reason}.`;
}

/** An error message in the user's language that says what happened and what to do. */
export function describeError(error: unknown): string {
  if (error instanceof InvalidBackdatingTime) return i18next.t("fields.timeHint");
  if (!(error instanceof ApiError)) return i18next.t("common.noAnswer");
  const { code, params, detail, errors } = error.problem;
  if (errors?.[0]?.path === "observedAt" && i18next.language !== "en") return i18next.t("backdating.wrongTime");
  if (errors?.length) return errors.slice(0, 3).map(describeValidationError).join(" ");
  return i18next.t(`problems.${code}`, { replace: params, defaultValue: detail });
}
