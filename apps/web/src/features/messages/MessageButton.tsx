import { IconMessage } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import type { Addressees } from "./MessageForm.tsx";

const MessageForm = lazyComponent("MessageForm", () => import("./MessageForm.tsx"));

export function MessageButton({ to }: { to: Addressees }) {
  const { t } = useTranslation();
  return (
    <DialogButton label={t("talk.kinds.text")} title={t("talk.write")} leftSection={<IconMessage size="0.9rem" />}>
      {(close) => <MessageForm to={to} onClose={close} />}
    </DialogButton>
  );
}
