import type { NearestAddress } from "@gripboard/contract";
import { SegmentedControl } from "@mantine/core";
import { useTranslation } from "react-i18next";
import type { AddressValue } from "./address-value.ts";
import { compassPointOf } from "./compass-point.ts";

type Props = { carriageways: NonNullable<NearestAddress["carriageways"]>; onChange(value: AddressValue): void };

/** Moves a location on a motorway to the other carriageway. The first of `carriageways` is the one that it is on. */
export function DirectionChoice({ carriageways, onChange }: Props) {
  const { t } = useTranslation();
  const options = carriageways
    .toSorted((a, b) => a.headingDeg - b.headingDeg)
    .map(({ headingDeg }) => ({
      value: String(headingDeg),
      label: t(`address.headings.${compassPointOf(headingDeg)}`),
    }));
  return (
    <SegmentedControl
      aria-label={t("address.direction")}
      size="xs"
      fullWidth
      data={options}
      value={String(carriageways[0]?.headingDeg)}
      onChange={(value) => {
        const chosen = carriageways.find(({ headingDeg }) => String(headingDeg) === value);
        if (chosen) onChange({ address: chosen.label, location: chosen.location });
      }}
    />
  );
}
