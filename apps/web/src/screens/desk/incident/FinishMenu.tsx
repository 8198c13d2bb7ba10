import type { Action } from "@gripboard/contract";
import { Button, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { type Confirmation, ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { useShortcuts } from "../../../ui/useShortcuts.ts";

/** Ends an action, with a result or without. */
export function FinishMenu({ action, teamsOnIt, hasKey }: { action: Action; teamsOnIt: number; hasKey: boolean }) {
  const { t } = useTranslation();
  const { active, labelOf, label, serviceOfKind } = useLookups();
  const [confirmation, setConfirmation] = useState<Confirmation | null>(null);
  const [isOpen, setOpen] = useState(false);
  useShortcuts({ f: hasKey && (() => setOpen(true)) });
  const finish = useCommand("finishAction");
  const cancel = useCommand("cancelAction");

  const params = { id: action.id };
  const name = label("action-kinds", action.kind);
  const results = active("action-results").filter(({ service }) => !service || service === serviceOfKind(action.kind));
  const consequence = [t("action.endIsFinal"), teamsOnIt > 0 && t("action.freesTeams", { count: teamsOnIt })]
    .filter(Boolean)
    .join(" ");
  const askToFinish = (result: string, resultLabel: string) =>
    setConfirmation({
      title: `${name}: ${resultLabel}`,
      consequence,
      confirmLabel: t("action.finish"),
      onConfirm: () => finish.send({ params, body: { result } }),
    });
  const askToCancel = () =>
    setConfirmation({
      title: t("action.cancelQuestion", { name }),
      consequence,
      confirmLabel: t("action.cancel"),
      onConfirm: () => cancel.send({ params, body: {} }),
    });

  return (
    <>
      <Menu position="bottom-end" opened={isOpen} onChange={setOpen} hideDetached={false}>
        <Menu.Target>
          <Button
            size="compact-sm"
            variant={action.state === "in-progress" && teamsOnIt === 0 ? "filled" : "subtle"}
            rightSection={<IconChevronDown size="0.9rem" />}
            aria-keyshortcuts={hasKey ? "F" : undefined}
            loading={finish.busy || cancel.busy}
          >
            {t("action.finish")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t("action.withResult")}</Menu.Label>
          {results.map((result) => (
            <Menu.Item
              key={result.code}
              data-autofocus={result === results[0] || undefined}
              onClick={() => askToFinish(result.code, labelOf(result))}
            >
              {labelOf(result)}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item onClick={askToCancel}>{t("action.cancel")}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <ConfirmDialog confirmation={confirmation} onClose={() => setConfirmation(null)} />
    </>
  );
}
