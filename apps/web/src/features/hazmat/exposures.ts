import { currentPlumes, type Exposure } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { useLive } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { useRoleAllows } from "../../session/session.ts";
import { levelName } from "./readings.ts";

const REFRESH_MS = 4000;

/**
 * The teams that a plume threatens now, the worst first. The list is empty during a replay, because routes are not
 * replayed.
 */
export function useExposures(): Exposure[] {
  const hasPlume = useLive(({ present, frame }) => !frame && currentPlumes(present.plume.values()).length > 0);
  const enabled = useRoleAllows("read") && hasPlume;
  const { data } = useRead("listExposures", {}, { enabled, everyMs: REFRESH_MS });
  return enabled && data ? data.items.toSorted((a, b) => b.level - a.level || a.teamId - b.teamId) : [];
}

export const describeExposure = ({ how, callSign, label, level }: Exposure, t: TFunction): string =>
  t(`hazmat.exposure.${how}`, { callSign, label, level: levelName(level, t).toLowerCase() });
