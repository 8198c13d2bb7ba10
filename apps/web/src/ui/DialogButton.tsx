import { Button, type ButtonProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Dialog } from "./Dialog.tsx";

type Props = Omit<ButtonProps, "children"> & {
  label: ReactNode;
  /** The dialog's title. It is also the button's name for screen readers, which tells similar buttons apart. */
  title: string;
  wide?: boolean;
  children(close: () => void): ReactNode;
};

/** A small button with the dialog that it opens. */
export function DialogButton({ label, title, wide, children, ...buttonProps }: Props) {
  const [shown, setShown] = useState(false);
  const close = () => setShown(false);
  return (
    <>
      <Button
        size="compact-sm"
        variant="default"
        flex="none"
        aria-label={title}
        onClick={() => setShown(true)}
        {...buttonProps}
      >
        {label}
      </Button>
      {shown && (
        <Dialog title={title} size={wide ? "lg" : undefined} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
