import type { Occupancy } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

export function OccupancyLabel({ of: { occupancy, capacity } }: { of: Occupancy }) {
  const { t } = useTranslation();
  const isFull = occupancy > 0 && occupancy >= capacity;
  return (
    <Text span inherit fw={650} className="figures" c={isFull ? "var(--danger)" : "var(--mantine-color-text)"}>
      {isFull && `${t("centres.full")} `}
      {occupancy} / {capacity}
    </Text>
  );
}
