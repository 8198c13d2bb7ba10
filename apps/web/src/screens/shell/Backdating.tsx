import { MINUTE_MS } from "@gripboard/temporal";
import { Button, Text } from "@mantine/core";
import { IconClockEdit } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { NOT_BACKDATING, useBackdating } from "../../server/backdating.ts";
import { IconButton } from "../../ui/IconButton.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { blurActiveField } from "../../ui/useShortcuts.ts";
import css from "./shell.module.css";

const stop = () => useBackdating.setState(NOT_BACKDATING);

export function BackdatingButton() {
  const { t } = useTranslation();
  const on = useBackdating(({ at }) => at !== null);
  const start = () =>
    useBackdating.setState({ at: new Date(serverNowMs() - (serverNowMs() % MINUTE_MS)).toISOString() });
  return (
    <IconButton label={t("backdating.title")} aria-pressed={on} onClick={on ? stop : start}>
      <IconClockEdit size="1.1rem" />
    </IconButton>
  );
}

/** The bar is deliberately prominent, because a live call that is entered while backdating would get the wrong time. */
export function BackdatingBar() {
  const { t } = useTranslation();
  const at = useBackdating((backdating) => backdating.at);
  if (!at) return null;
  return (
    <section className={css.backdating} aria-label={t("backdating.title")}>
      <Text fw={700}>{t("backdating.title")}</Text>
      <Text flex={1}>{t("backdating.explanation")}</Text>
      <TimeField
        label={t("backdating.time")}
        value={at}
        direction="past"
        onEnter={blurActiveField}
        onChange={(time) => useBackdating.setState({ at: time ?? at, isInvalid: !time })}
        keepsValue
        autoFocus
      />
      <Button variant="default" onClick={stop}>
        {t("backdating.stop")}
      </Button>
    </section>
  );
}
