import type { FieldError } from "@gripboard/contract";
import { ApiError, FoldError } from "@gripboard/contract";
import i18next from "i18next";
import { describeMessage, fieldLabel } from "../language/describe-message.ts";
import { InvalidBackdatingTime } from "./backdating.ts";

function describeFieldError(error: FieldError): string {
  const label = fieldLabel(error.path);
  return `${label && `${label}: `}${describeMessage(error)}.`;
}

/** An error message in the user's language that says what happened and what to do. */
export function describeError(error: unknown): string {
  if (error instanceof InvalidBackdatingTime) return i18next.t("fields.timeHint");
  if (error instanceof FoldError) {
    return i18next.t("problems.history-unreadable", {
      replace: { entity: error.entity, id: error.id },
      defaultValue: error.message,
    });
  }
  if (!(error instanceof ApiError)) return i18next.t("common.noAnswer");
  const { code, params, detail, errors, reason } = error.problem;
  if (errors?.length) return errors.slice(0, 3).map(describeFieldError).join(" ");
  const replace = reason ? { reason: describeMessage(reason) } : params;
  return i18next.t(`problems.${code}`, { replace, defaultValue: detail });
}
