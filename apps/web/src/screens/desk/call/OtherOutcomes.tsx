import { Button, Menu } from "@mantine/core";
import { IconChevronUp } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { Confirm, type Question } from "../../../ui/Confirm.tsx";
import type { Outcome } from "./submit.ts";

type Props = { mayWait: boolean; onChoose(outcome: Outcome): void; onClear(): void };

/** The menu for leaving a call in the queue, clearing the form or dismissing the call. */
export function OtherOutcomes({ mayWait, onChoose, onClear }: Props) {
  const { t } = useTranslation();
  const reasons = useLookups().options("dismiss-reasons");
  const [question, ask] = useState<Question | null>(null);

  const askToDismiss = (reason: string, label: string) =>
    ask({
      title: t("call.dismissQuestion"),
      consequence: t("call.dismissConsequence", { reason: label }),
      verb: t("call.dismiss"),
      onYes: () => onChoose({ to: "dismiss", reason }),
    });
  const askToClear = () =>
    ask({
      title: t("call.clearQuestion"),
      consequence: t("call.clearConsequence"),
      verb: t("call.clear"),
      onYes: onClear,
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
          <Menu.Item disabled={!mayWait} onClick={() => onChoose({ to: "queue" })}>
            {t(mayWait ? "call.leaveInQueue" : "call.cannotWait")}
          </Menu.Item>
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
      <Confirm question={question} onClose={() => ask(null)} />
    </>
  );
}
