import type { CallerFix, Outline } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { create } from "zustand";
import { circleAround } from "../../../features/map/circle.ts";
/** The caller's location that the side panel shows, for the map to draw. */
export const useShownFix = create<{ fix: CallerFix | null }>(() => ({ fix: null }));

/** A fix without a stated uncertainty is drawn as a dot of this size. */
const DOT_M = 5;

export const outlinesOfFix = (fix: CallerFix | null): Outline[] =>
  fix?.location ? [fix.outline ?? circleAround(fix.location.coordinates, fix.radiusM ?? DOT_M)] : [];

/** A fix that is less sure than this makes the place a rough one. */
const ROUGH_FROM_M = 100;
const MAX_ROUGH_M = 50_000;

export const roughRadiusOf = ({ radiusM }: CallerFix): number | null =>
  radiusM && radiusM >= ROUGH_FROM_M ? Math.min(MAX_ROUGH_M, Math.round(radiusM)) : null;

export const describeIndoors = ({ floor, remark }: CallerFix, t: TFunction): string =>
  [floor && t("phone.floor", { floor }), remark].filter(Boolean).join(", ");
