import { Button, Group, Modal, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

export type Question = { title: string; consequence: string; verb: string; onYes(): void };

/** Asks before something that can't be undone. */
export function Confirm({ question, onClose }: { question: Question | null; onClose(): void }) {
  const { t } = useTranslation();
  if (!question) return null;
  const confirm = () => {
    question.onYes();
    onClose();
  };
  return (
    <Modal opened onClose={onClose} title={<b>{question.title}</b>} withCloseButton={false} centered>
      <Text>{question.consequence}</Text>
      <Group justify="end" gap="xs" mt="lg">
        <Button variant="default" onClick={onClose}>
          {t("common.back")}
        </Button>
        <Button onClick={confirm} data-autofocus>
          {question.verb}
        </Button>
      </Group>
    </Modal>
  );
}
