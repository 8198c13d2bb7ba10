import { Modal } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

type Props = { title: string; size?: "lg" | "xl" | "64rem"; onClose(): void; children: ReactNode };

/** A modal dialog. A click outside doesn't close it, because it may contain typed text. */
export function Dialog({ title, size, onClose, children }: Props) {
  const { t } = useTranslation();
  return (
    <Modal
      opened
      size={size}
      onClose={onClose}
      title={<b>{title}</b>}
      closeOnClickOutside={false}
      closeButtonProps={{ "aria-label": t("common.close") }}
    >
      {children}
    </Modal>
  );
}
