import { Button, type ButtonProps, FileButton } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { useRef } from "react";

export function ChooseFile({ onFile, ...buttonProps }: ButtonProps & { title?: string; onFile(file: File): void }) {
  const reset = useRef<() => void>(null);
  function choose(file: File | null): void {
    if (file) onFile(file);
    // The input is reset, because it would otherwise ignore the same file being chosen again.
    reset.current?.();
  }
  return (
    <FileButton resetRef={reset} onChange={choose}>
      {(button) => (
        <Button {...button} variant="default" leftSection={<IconFileUpload size="1rem" />} {...buttonProps} />
      )}
    </FileButton>
  );
}
