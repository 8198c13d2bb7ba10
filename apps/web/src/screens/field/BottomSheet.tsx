import { Drawer } from "@mantine/core";
import type { ComponentProps, ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { maySave } from "../../ui/may-save.ts";
import css from "./controls.module.css";
import { useBackButton } from "./useBackButton.ts";

type Props = {
  title: string;
  /** Adds a close button at the top, for content that is long enough to scroll. */
  long?: boolean;
  /** It opens over an urgent message too, which covers every other sheet. */
  isOnTop?: boolean;
  onClose(): void;
  children: ReactNode;
};

/** A dialog that slides up from the bottom of the phone, within reach of the thumb. */
export function BottomSheet({ title, long, isOnTop, onClose, children }: Props) {
  const { t } = useTranslation();
  useBackButton(onClose);
  return (
    <Drawer
      opened
      position="bottom"
      zIndex={isOnTop ? 300 : 200}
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

/** The form of a sheet. A field that can't be read blocks sending, as on the desk. */
export function SheetForm({
  canSend = true,
  onSend,
  children,
}: {
  canSend?: boolean;
  onSend(): void;
  children: ReactNode;
}) {
  const { t } = useTranslation();
  return (
    <form
      data-form
      onSubmit={(event) => {
        event.preventDefault();
        if (canSend && maySave(event.currentTarget)) onSend();
      }}
    >
      {children}
      <BigButton type="submit" colour="var(--mantine-color-brand-7)" disabled={!canSend}>
        {t("field.send")}
      </BigButton>
    </form>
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
