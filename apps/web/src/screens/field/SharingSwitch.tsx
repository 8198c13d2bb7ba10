import { Switch } from "@mantine/core";
import { useTranslation } from "react-i18next";
import css from "./field.module.css";
import { useOfflineStore } from "./offline-store.ts";
import type { Sharing } from "./usePositionSharing.ts";

export function SharingSwitch({ sharing }: { sharing: Sharing }) {
  const { t } = useTranslation();
  const text = t(`field.sharing.${sharing}`);
  return (
    <Switch
      className={css.sharing}
      size="lg"
      styles={{ description: { paddingInlineStart: "var(--label-offset-start)" } }}
      label={t("field.share")}
      {...(sharing === "denied" || sharing === "insecure" ? { error: text } : { description: text })}
      checked={sharing !== "off"}
      onChange={({ target }) => useOfflineStore.setState({ sharesPosition: target.checked })}
    />
  );
}
