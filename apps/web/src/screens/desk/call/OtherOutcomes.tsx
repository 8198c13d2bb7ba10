import { Button, Menu } from "@mantine/core";
import { IconChevronUp } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { type Confirmation, ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import type { Outcome } from "./submit.ts";

type Props = { onChoose(outcome: Outcome): void; onClear(): void };

/** The menu for leaving a call in the queue, clearing the form or dismissing the call. */
export function OtherOutcomes({ onChoose, onClear }: Props) {
  const { t } = useTranslation();
  const reasons = useLookups().options("dismiss-reasons");
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);

  const askToDismiss = (reason: string, label: string) =>
    setConfirmation({
      title: t("call.dismissQuestion"),
      consequence: t("call.dismissConsequence", { reason: label }),
      confirmLabel: t("call.dismiss"),
      onConfirm: () => onChoose({ to: "dismiss", reason }),
    });
  const askToClear = () =>
    setConfirmation({
      title: t("call.clearQuestion"),
      consequence: t("call.clearConsequence"),
      confirmLabel: t("call.clear"),
      onConfirm: onClear,
    });

  return (
    <>
      <Menu position="top-end">
        <Menu.Target>
          <Button variant="default" rightSection={<IconChevronUp size="0.9rem" />}>
            {t("common.more")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => onChoose({ to: "queue" })}>{t("call.leaveInQueue")}</Menu.Item>
          <Menu.Item onClick={askToClear}>{t("call.clear")}</Menu.Item>
          <Menu.Divider />
          <Menu.Label>{t("call.dismissAs")}</Menu.Label>
          {reasons.map(({ value, label }) => (
            <Menu.Item key={value} onClick={() => askToDismiss(value, label)}>
              {label}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </>
  );
}
