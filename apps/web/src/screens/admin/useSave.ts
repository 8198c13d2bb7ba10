import type { RouteName } from "@gripboard/contract";
import { notifications } from "@mantine/notifications";
import { useTranslation } from "react-i18next";
import { useCommand } from "../../server/useCommand.ts";

/** Sends a command and confirms it with a notification, for forms that stay open after saving. */
export function useSave<Name extends RouteName>(route: Name, onDone?: () => void) {
  const { t } = useTranslation();
  return useCommand(route, {
    inlineError: true,
    onDone() {
      notifications.show({ color: "green", message: t("common.saved"), withCloseButton: false });
      onDone?.();
    },
  });
}
