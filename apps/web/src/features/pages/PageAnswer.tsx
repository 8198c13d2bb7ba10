import { ANSWER_MINUTES, labelIn, type PageAction, type PageNotice } from "@gripboard/contract";
import { Button, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { useDocumentVisibility } from "@mantine/hooks";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { useServerNow } from "../../live/useNow.ts";
import { api } from "../../server/api.ts";
import { joinDetails } from "../../ui/format.ts";
import { minutesUntil } from "./describe-page.ts";

/** Tells the desk that a page has reached this screen, and then that it has been in view. */
export function useReportProgress({ secret, seenAt, isOver }: PageNotice): void {
  const step = useDocumentVisibility() === "visible" ? "seen" : "received";
  const isNews = !seenAt && !isOver;
  useEffect(() => {
    if (isNews) api.call("markPageByLink", { params: { secret }, body: { step } }).catch(() => {});
  }, [secret, step, isNews]);
}

type Props = {
  notice: PageNotice;
  /** For a screen that shows the job itself. */
  isBrief?: boolean;
  isBusy?: boolean;
  onAnswer(body: PageAction["body"]): void;
};

/** A page with its answers, each one tap. */
export function PageAnswer({ notice, isBrief, isBusy, onAnswer }: Props) {
  const { t, i18n } = useTranslation();
  const nowMs = useServerNow(5);
  const [isChanging, setChanging] = useState(false);
  useReportProgress(notice);
  const { reason, titles, incident, text, answer, arrivesAt, isOver, isRollCall } = notice;
  const asksToCome = reason === "assignment" || reason === "convening";
  const minutesLeft = arrivesAt ? minutesUntil(arrivesAt, nowMs) : 0;
  const what = incident && (incident.title ?? (incident.types && labelIn(incident.types, i18n.language)));

  function give(body: PageAction["body"]): void {
    setChanging(false);
    onAnswer(body);
  }
  const answered = () =>
    !asksToCome
      ? t("pages.thanks")
      : !arrivesAt
        ? t("pages.saidNo")
        : minutesLeft > 0
          ? t("pages.saidComing", { minutes: minutesLeft })
          : t("pages.saidThere");

  return (
    <Stack component="section" gap="xs" aria-label={t("pages.title")}>
      {!isBrief && (
        <>
          <Title order={2} size="h3">
            {labelIn(titles, i18n.language)}
          </Title>
          {incident && (
            <Text size="lg" className="typed">
              {joinDetails(what, incident.address)}
            </Text>
          )}
          {text && (
            <Text size="xl" fw={650} className="typed">
              {text}
            </Text>
          )}
        </>
      )}
      {isOver && (asksToCome || !answer) ? (
        <Text role="status">{t(reason === "assignment" ? "pages.overForCrew" : "pages.over")}</Text>
      ) : answer && !isChanging ? (
        <Text role="status" fw={600}>
          {answered()}{" "}
          {asksToCome && (
            <Button variant="default" ml="xs" loading={isBusy} onClick={() => setChanging(true)}>
              {t("pages.change")}
            </Button>
          )}
        </Text>
      ) : asksToCome ? (
        <>
          <Text fw={650} size="lg">
            {t("pages.canYouCome")}
          </Text>
          <SimpleGrid cols={4} spacing="xs">
            {ANSWER_MINUTES[reason].map((minutes) => (
              <Button
                key={minutes}
                h="3.5rem"
                px={0}
                fz="lg"
                color="#1d7a3e"
                aria-label={t("pages.comingIn", { minutes })}
                disabled={isBusy}
                onClick={() => give({ answer: "coming", minutes })}
              >
                {t("common.minutes", { minutes })}
              </Button>
            ))}
          </SimpleGrid>
          <Button h="3rem" fz="lg" variant="default" disabled={isBusy} onClick={() => give({ answer: "not-coming" })}>
            {t("pages.notComing")}
          </Button>
        </>
      ) : (
        <>
          {isRollCall && <Text size="lg">{t("talk.rollCallText")}</Text>}
          <Button h="4rem" fz="xl" loading={isBusy} onClick={() => give({ answer: "coming" })}>
            {t(isRollCall ? "talk.allPresent" : "talk.acknowledge")}
          </Button>
          {isRollCall && (
            <Button h="3rem" fz="lg" variant="default" disabled={isBusy} onClick={() => give({ answer: "not-coming" })}>
              {t("talk.someoneMissing")}
            </Button>
          )}
        </>
      )}
    </Stack>
  );
}
