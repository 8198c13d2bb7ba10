import { notifications } from "@mantine/notifications";
import i18next from "i18next";

export function notifyIfRepaired({ repaired }: { repaired?: boolean }): void {
  if (repaired)
    notifications.show({
      message: i18next.t("drawings.repaired"),
      autoClose: 10_000,
      withBorder: true,
      withCloseButton: false,
    });
}
