import type { LonLat } from "@gripboard/contract";
import { CloseButton, Group, Text } from "@mantine/core";
import { Popup } from "@vis.gl/react-maplibre";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { formatCoordinates } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import css from "./desk.module.css";

/** A popup with the address and district nearest to a click on the map. */
export function AddressPopup({ at, onClose }: { at: LonLat; onClose(): void }) {
  const { t } = useTranslation();
  const nearest = useRead("getNearestAddress", { query: { location: at.join() } });
  return (
    <Popup
      longitude={at[0]}
      latitude={at[1]}
      className={css.popup}
      closeButton={false}
      closeOnClick={false}
      focusAfterOpen={false}
      maxWidth="22rem"
    >
      <Group wrap="nowrap" align="start" gap="xs">
        <Loaded query={nearest}>
          {({ label, district }) => (
            <div>
              <Text fw={600}>{label ?? t("map.noAddress")}</Text>
              <Text size="xs" c="dimmed">
                {[district, formatCoordinates(at)].filter(Boolean).join(" · ")}
              </Text>
            </div>
          )}
        </Loaded>
        <CloseButton size="sm" aria-label={t("common.close")} onClick={onClose} />
      </Group>
    </Popup>
  );
}
