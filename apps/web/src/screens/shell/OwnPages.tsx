import { Button, Text } from "@mantine/core";
import { IconBellRinging } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useLive } from "../../live/store.ts";
import { useSession } from "../../session/session.ts";
import { useRinging } from "../../ui/useRinging.ts";
import css from "./shell.module.css";

/** Someone who is called to a command team while they are at a screen hears it there too. */
export function OwnPages() {
  const { t } = useTranslation();
  const userId = useSession().user.id;
  const page = [...useLive(({ present }) => present.page).values()].find(
    (each) => each.userId === userId && each.reason === "convening" && !each.answer && !each.endedAt,
  );
  useRinging("reminder", page?.id);
  if (!page) return null;
  return (
    <div className={css.reminder} role="alert">
      <IconBellRinging size="1.1rem" />
      <Text size="sm" flex={1} fw={650}>
        {t("pages.calledTo", { incidentId: page.incidentId })}
      </Text>
      <Button component={Link} href="/paging" size="compact-sm">
        {t("pages.answer")}
      </Button>
    </div>
  );
}
