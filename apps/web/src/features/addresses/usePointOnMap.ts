import { addressNear, type LonLat, pointAt } from "@gripboard/contract";
import { useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { formatCoordinates } from "../../ui/format.ts";
import { usePointPicker } from "../map/usePointPicker.ts";
import type { AddressValue } from "./address-value.ts";

/**
 * Connects an address field to the map: a click sets its location, and a location without text gets the nearest
 * address. Returns the district and coordinates to show under the field, and the carriageways of a motorway.
 */
export function usePointOnMap(
  { address, location }: AddressValue,
  onChange: (value: AddressValue) => void,
  takesClicks: boolean,
) {
  const { t } = useTranslation();
  const query = { location: String(location?.coordinates) };
  const { data: nearest } = useRead("getNearestAddress", { query }, { enabled: location !== null });

  const pick = useEffectEvent((at: LonLat) => onChange({ address: "", location: pointAt(at) }));
  useEffect(() => {
    if (!takesClicks) return;
    usePointPicker.setState({ picker: { location, pick: (at) => pick(at) } });
    return () => usePointPicker.setState({ picker: null });
  }, [location, takesClicks]);

  const name = useEffectEvent((label: string) => onChange({ address: label, location }));
  const suggestedAddress = location && !address && nearest && addressNear(nearest);
  useEffect(() => {
    if (suggestedAddress) name(suggestedAddress);
  }, [suggestedAddress]);

  const isNowhere = location !== null && nearest?.label === null && nearest.district === null;
  return {
    isNowhere,
    hint: location
      ? [isNowhere ? t("address.nowhere") : nearest?.district, formatCoordinates(location.coordinates)]
          .filter(Boolean)
          .join(" · ")
      : "",
    carriageways: location ? nearest?.carriageways : undefined,
  };
}
