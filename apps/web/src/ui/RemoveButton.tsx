import type { RequestOf, RouteName } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../server/useCommand.ts";
import { ConfirmDialog } from "./ConfirmDialog.tsx";

type Props<Name extends RouteName> = { name: string; label?: string; route: Name; request: RequestOf<Name> };

/** Deletes something after asking. The server refuses what is still in use, and says why. */
export function RemoveButton<Name extends RouteName>({ name, label, route, request }: Props<Name>) {
  const { t } = useTranslation();
  const [isConfirming, setIsConfirming] = useState(false);
  const remove = useCommand(route);
  const confirmation = {
    title: t("common.deleteQuestion", { name }),
    consequence: t("common.deleteHint"),
    confirmLabel: t("common.delete"),
    onConfirm: () => remove.send(request),
  };
  return (
    <>
      <Button
        size="compact-sm"
        variant="subtle"
        flex="none"
        aria-label={label ?? `${t("common.delete")}: ${name}`}
        loading={remove.busy}
        onClick={() => setIsConfirming(true)}
      >
        {label ?? t("common.delete")}
      </Button>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </>
  );
}
