import { type LonLat, pointAt } from "@gripboard/contract";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { formatCoordinates, formatDistance } from "../../ui/format.ts";
import { usePointPicker } from "../usePointPicker.ts";
import type { Whereabouts } from "./draft.ts";

/** From here on a point is not at its nearest address, and the field says how far from it. */
const AT_ADDRESS_M = 25;

/** Takes clicks on the map, names a bare point after its nearest address, and gives a line that says where it is. */
export function usePointOnMap({ address, location }: Whereabouts, onChange: (value: Whereabouts) => void): string {
  const { t, i18n } = useTranslation();
  const query = { location: String(location?.coordinates) };
  const { data: nearest } = useRead("getNearestAddress", { query }, { enabled: location !== null });

  const pick = useEffectEvent((at: LonLat) => onChange({ address: "", location: pointAt(at) }));
  useEffect(() => {
    usePointPicker.setState({ picker: { location, pick: (at) => pick(at) } });
    return () => usePointPicker.setState({ picker: null });
  }, [location]);

  const name = useEffectEvent((label: string) => onChange({ address: label, location }));
  const unnamed = location && !address && nearest?.label;
  useEffect(() => {
    if (unnamed) name(unnamed);
  }, [unnamed]);

  if (!location) return "";
  const metres = nearest?.label === address ? (nearest.distanceM ?? 0) : 0;
  const off = metres > AT_ADDRESS_M && t("address.off", { distance: formatDistance(metres, i18n.language) });
  return [nearest?.district, off || formatCoordinates(location.coordinates)].filter(Boolean).join(" · ");
}
