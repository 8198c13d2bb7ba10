import type { Briefing } from "@gripboard/contract";
import type { TFunction } from "i18next";

/** A partner's part of the written picture goes by the partner's name. */
export const titleOfPart = ({ part, partner }: Pick<Briefing, "part" | "partner">, t: TFunction): string =>
  partner ?? t(`briefing.parts.${part}`);
