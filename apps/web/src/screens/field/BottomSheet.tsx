import { Drawer } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import css from "./controls.module.css";

type Props = {
  title: string;
  /** Adds a close button at the top, for content that is long enough to scroll. */
  long?: boolean;
  onClose(): void;
  children: ReactNode;
};

/** A dialog that slides up from the bottom of the phone, within reach of the thumb. */
export function BottomSheet({ title, long, onClose, children }: Props) {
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

/** A button that is large enough for gloves. With a `colour` it is filled. */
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
