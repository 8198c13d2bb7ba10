import type { RequestOf, RouteName } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useCommand } from "../server/useCommand.ts";
import { Confirm } from "./Confirm.tsx";

type Props<Name extends RouteName> = { name: string; label?: string; route: Name; request: RequestOf<Name> };

/** Deletes something after asking. The server refuses what is still in use, and says why. */
export function RemoveButton<Name extends RouteName>({ name, label, route, request }: Props<Name>) {
  const { t } = useTranslation();
  const [asking, setAsking] = useState(false);
  const remove = useCommand(route);
  const question = {
    title: t("common.deleteQuestion", { name }),
    consequence: t("common.deleteHint"),
    verb: t("common.delete"),
    onYes: () => remove.send(request),
  };
  return (
    <>
      <Button
        size="compact-sm"
        variant="subtle"
        flex="none"
        aria-label={label ?? `${t("common.delete")}: ${name}`}
        loading={remove.busy}
        onClick={() => setAsking(true)}
      >
        {label ?? t("common.delete")}
      </Button>
      <Confirm question={asking ? question : null} onClose={() => setAsking(false)} />
    </>
  );
}
