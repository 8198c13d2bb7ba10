import type { ImportResult } from "@gripboard/contract";
import { Alert, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

export function ImportOutcome({ summary, result }: { summary: string; result: ImportResult }) {
  const { t } = useTranslation();
  return (
    <Alert color={result.imported > 0 ? "green" : "gray"} role="status" p="xs">
      <Text size="sm" fw={600}>
        {summary}
      </Text>
      {result.warnings.map(({ row, message }) => (
        <Text key={`${row} ${message}`} size="sm" className="typed">
          {message} {row !== undefined && t("common.firstAt", { row })}
        </Text>
      ))}
    </Alert>
  );
}
