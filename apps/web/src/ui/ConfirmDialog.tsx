import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Notice } from "./Notice.tsx";

export type Confirmation = {
  title: string;
  warning?: string;
  consequence: string;
  confirmLabel: string;
  onConfirm(): void;
};

/** Asks before something that can't be undone. */
export function ConfirmDialog({ confirmation, onClose }: { confirmation: Confirmation | null; onClose(): void }) {
  const { t } = useTranslation();
  if (!confirmation) return null;
  const confirm = () => {
    confirmation.onConfirm();
    onClose();
  };
  return (
    <Modal opened onClose={onClose} title={<b>{confirmation.title}</b>} withCloseButton={false} centered>
      <Stack gap="sm">
        {confirmation.warning && <Notice isWarning>{confirmation.warning}</Notice>}
        <Text>{confirmation.consequence}</Text>
      </Stack>
      <Group justify="end" gap="xs" mt="lg">
        <Button variant="default" onClick={onClose}>
          {t("common.back")}
        </Button>
        <Button onClick={confirm} data-autofocus>
          {confirmation.confirmLabel}
        </Button>
      </Group>
    </Modal>
  );
}
