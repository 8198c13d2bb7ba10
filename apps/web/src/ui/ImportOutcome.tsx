import type { ImportResult } from "@gripboard/contract";
import { Alert, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeMessage } from "../language/describe-message.ts";

export function ImportOutcome({ summary, result }: { summary: string; result: ImportResult }) {
  const { t } = useTranslation();
  return (
    <Alert color={result.imported > 0 ? "green" : "gray"} role="status" p="xs">
      <Text size="sm" fw={600}>
        {summary}
      </Text>
      {result.warnings.map(({ row, ...warning }) => (
        <Text key={`${row} ${warning.message}`} size="sm" className="typed">
          {describeMessage(warning)} {row !== undefined && t("common.firstAt", { row })}
        </Text>
      ))}
    </Alert>
  );
}
