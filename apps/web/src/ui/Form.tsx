import { Button, Group, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Conflicts, DraftNotice } from "./FormNotices.tsx";
import { ErrorAlert } from "./Loaded.tsx";
import { maySave } from "./may-save.ts";
import type { FormState } from "./useForm.ts";

type Props = {
  /** Null for a form that has no session to keep a draft in, or nothing worth keeping. */
  form: FormState | null;
  command: { busy: boolean; error: unknown };
  submitLabel: string;
  onSubmit(): void;
  onCancel?(): void;
  children: ReactNode;
};

export function Form({ form, command, submitLabel, onSubmit, onCancel, children }: Props) {
  const { t } = useTranslation();
  return (
    <form
      data-form
      onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) =>
        key === "Enter" && (ctrlKey || metaKey) && currentTarget.requestSubmit()
      }
      onSubmit={(event) => {
        event.preventDefault();
        if (!command.busy && maySave(event.currentTarget)) onSubmit();
      }}
    >
      <Stack gap="sm">
        {form && <DraftNotice form={form} />}
        {children}
        {form && !command.busy && <Conflicts form={form} />}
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
