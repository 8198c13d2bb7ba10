import { Modal } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

type Props = { title: string; size?: "lg" | "xl" | "64rem"; onClose(): void; children: ReactNode };

/** A stray click beside it doesn't close it, since it may hold something typed. */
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
