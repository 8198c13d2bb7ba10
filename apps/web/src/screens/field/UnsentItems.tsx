import { Alert, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useOutbox } from "./outbox.ts";

/** Warns on the sign-in page of what the phone hasn't sent, so that a crew never believes that the desk knows. */
export function UnsentItems() {
  const { t } = useTranslation();
  const waiting = useOutbox().filter(({ state }) => state === "waiting");
  const hasSignal = waiting.some(({ name }) => name === "raiseSignal");
  if (waiting.length === 0) return null;
  return (
    <Alert color={hasSignal ? "#b3141b" : "#454d59"} variant="filled" p="sm">
      <Text fw={650}>
        {hasSignal && `${t("field.signal.unsent")} `}
        {t("field.signInToSend", { count: waiting.length })}
      </Text>
    </Alert>
  );
}
