import { Button, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { ErrorAlert } from "./Loaded.tsx";

type Props = {
  command: { busy: boolean; error: unknown };
  submitLabel: string;
  onSubmit(): void;
  onCancel?(): void;
  children: ReactNode;
};

export function Form({ command, submitLabel, onSubmit, onCancel, children }: Props) {
  const { t } = useTranslation();
  return (
    <form
      data-form
      onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) =>
        key === "Enter" && (ctrlKey || metaKey) && currentTarget.requestSubmit()
      }
      onSubmit={(event) => {
        event.preventDefault();
        if (!command.busy) onSubmit();
      }}
    >
      <Stack gap="sm">
        {children}
        <ErrorAlert error={command.error} />
        <Group justify="end" gap="xs" pt={4} className="form-buttons">
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              {t("common.cancel")}
            </Button>
          )}
          <Button type="submit" loading={command.busy}>
            {submitLabel}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
