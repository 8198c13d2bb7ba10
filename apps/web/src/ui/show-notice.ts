import { notifications } from "@mantine/notifications";

const STYLES = {
  done: { color: "green" },
  warning: { color: "orange", autoClose: 10_000 },
  danger: { color: "red", autoClose: 15_000 },
};

/** Shows a short message at the bottom of the screen, for a while. */
export const showNotice = (message: string, kind: keyof typeof STYLES): void =>
  void notifications.show({ ...STYLES[kind], message, withCloseButton: false });
