import type { TeamMessage } from "@gripboard/contract";
import type { TFunction } from "i18next";

/** What a message says. A reader who may not see its text still learns what kind it is. */
export function wordsOf({ kind, text }: Pick<TeamMessage, "kind" | "text">, t: TFunction): string {
  const name = t(`talk.kinds.${kind}`);
  return kind === "text" ? text || name : [name, text].filter(Boolean).join(": ");
}

export const senderOf = ({ fromCallSign, author }: TeamMessage, t: TFunction): string =>
  fromCallSign ?? author ?? t("talk.desk");
