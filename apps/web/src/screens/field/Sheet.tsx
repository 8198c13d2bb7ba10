import { Drawer } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import css from "./controls.module.css";

type Props = {
  title: string;
  /** It scrolls, so it can be closed from its top too. */
  long?: boolean;
  onClose(): void;
  children: ReactNode;
};

/** A question that rises from the bottom of the phone, where the thumb is. */
export function Sheet({ title, long, onClose, children }: Props) {
  const { t } = useTranslation();
  return (
    <Drawer
      opened
      position="bottom"
      title={title}
      withCloseButton={Boolean(long)}
      closeButtonProps={{ size: "xl", "aria-label": t("common.close") }}
      onClose={onClose}
      classNames={{ content: css.sheet, title: css.sheetTitle, body: css.sheetBody }}
    >
      {children}
      <BigButton onClick={onClose}>{t("common.back")}</BigButton>
    </Drawer>
  );
}

/** Made for gloves. With a `colour` it is filled. */
export const BigButton = ({
  colour,
  large,
  ...button
}: ComponentProps<"button"> & { colour?: string; large?: boolean }) => (
  <button
    type="button"
    className={large ? `${css.button} ${css.next}` : css.button}
    style={colour ? { background: colour, borderColor: colour, color: "white" } : undefined}
    {...button}
  />
);
