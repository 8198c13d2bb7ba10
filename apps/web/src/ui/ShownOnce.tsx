import { Button, Code, CopyButton, Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

/** A new secret, which the server never gives again. */
export function ShownOnce({ hint, secret, onClose }: { hint: string; secret: string; onClose(): void }) {
  const { t } = useTranslation();
  return (
    <Stack gap="sm">
      <Text>{hint}</Text>
      <Code p="xs" className="typed" style={{ userSelect: "all" }}>
        {secret}
      </Code>
      <Group justify="end" gap="xs">
        <CopyButton value={secret}>
          {({ copied, copy }) => (
            <Button variant="default" onClick={copy}>
              {t(copied ? "tokens.copied" : "tokens.copy")}
            </Button>
          )}
        </CopyButton>
        <Button onClick={onClose}>{t("common.close")}</Button>
      </Group>
    </Stack>
  );
}
