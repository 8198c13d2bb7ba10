import { ApiError } from "@gripboard/contract";
import i18next from "i18next";
import { UnreadableTime } from "./paper.ts";

/** What happened and what to do, in the user's language. */
export function explain(error: unknown): string {
  if (error instanceof UnreadableTime) return i18next.t("fields.timeHint");
  if (!(error instanceof ApiError)) return i18next.t("common.noAnswer");
  const { code, params, detail, errors } = error.problem;
  if (errors?.[0]?.path === "observedAt" && i18next.language !== "en") return i18next.t("paper.wrongTime");
  return i18next.t(`problems.${code}`, { replace: params, defaultValue: detail });
}
