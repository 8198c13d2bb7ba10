import type { FoundAddress } from "@gripboard/contract";
import { Group, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { compassPointOf } from "./compass-point.ts";

/** One suggestion: its label and kind, and below those whatever the dispatcher should know before choosing it. */
export function AddressOption({ found }: { found: FoundAddress }) {
  const { t } = useTranslation();
  const { label, kind, outsideRegion, doubt, note, otherName, headingDeg } = found;
  const isHouse = kind === "address" || doubt === "guess";
  const sorts = [
    headingDeg === undefined
      ? !isHouse && t(`address.kinds.${kind}`)
      : t(`address.headings.${compassPointOf(headingDeg)}`),
    outsideRegion && t("regions.outside"),
  ].filter(Boolean);
  const remarks = [
    otherName && t("address.otherName", { name: otherName }),
    note && t("address.note", { note }),
  ].filter(Boolean);
  return (
    <>
      <Group justify="space-between" wrap="nowrap" gap="xs">
        {label}
        <Text span size="xs" c="inherit" ta="right">
          {sorts.join(" · ")}
        </Text>
      </Group>
      {(doubt || remarks.length > 0) && (
        <Text size="xs" c="inherit">
          {doubt && (
            <b>
              <IconAlertTriangle size="1em" style={{ verticalAlign: "-0.125em" }} /> {t(`address.doubts.${doubt}`)}
              {remarks.length > 0 && " · "}
            </b>
          )}
          {remarks.join(" · ")}
        </Text>
      )}
    </>
  );
}
