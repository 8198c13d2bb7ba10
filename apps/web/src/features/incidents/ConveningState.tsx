import type { Convening } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { formatMinutes, joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";

/** Whether a command team has convened, or else how long it has left. */
export function ConveningState({ convening, when }: { convening: Convening; when?(instant: string): string }) {
  const { t } = useTranslation();
  const { dueAt, convenedAt, endedAt } = convening;
  const { compactTime } = useTimeFormat();
  const leftMs = Date.parse(dueAt) - useNow(5);
  if (convenedAt) {
    const lateMs = Date.parse(convenedAt) - Date.parse(dueAt);
    return joinDetails(
      t("grip.convenedAt", { time: (when ?? compactTime)(convenedAt) }),
      lateMs >= MINUTE_MS && t("grip.late", { span: formatMinutes(lateMs, t) }),
    );
  }
  if (endedAt) return t("grip.neverConvened");
  return (
    <Text span inherit fw={650} c={leftMs < 0 ? "var(--danger)" : "var(--mantine-color-text)"}>
      {t(leftMs < 0 ? "grip.late" : "grip.left", { span: formatMinutes(Math.abs(leftMs), t) })}
    </Text>
  );
}
