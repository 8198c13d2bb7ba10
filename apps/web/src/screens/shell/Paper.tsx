import { MINUTE_MS } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { IconClockEdit } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { LIVE, usePaper } from "../../server/paper.ts";
import { IconButton } from "../../ui/IconButton.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { leaveField } from "../../ui/useKeys.ts";
import css from "./shell.module.css";

const stop = () => usePaper.setState(LIVE);

export function PaperButton() {
  const { t } = useTranslation();
  const on = usePaper(({ at }) => at !== null);
  const start = () => usePaper.setState({ at: new Date(serverNowMs() - (serverNowMs() % MINUTE_MS)).toISOString() });
  return (
    <IconButton label={t("paper.title")} aria-pressed={on} onClick={on ? stop : start}>
      <IconClockEdit size="1.1rem" />
    </IconButton>
  );
}

/** The bar is deliberately prominent, because a live call that is entered while backdating would get the wrong time. */
export function PaperBar() {
  const { t } = useTranslation();
  const at = usePaper((paper) => paper.at);
  if (!at) return null;
  return (
    <section className={css.paper} aria-label={t("paper.title")}>
      <Text fw={700}>{t("paper.title")}</Text>
      <Text flex={1}>{t("paper.explanation")}</Text>
      <TimeField
        label={t("paper.time")}
        value={at}
        lies="behind"
        onEnter={leaveField}
        onChange={(time) => usePaper.setState({ at: time ?? at, unreadable: !time })}
        autoFocus
      />
      <Button variant="default" onClick={stop}>
        {t("paper.stop")}
      </Button>
    </section>
  );
}
