import { ApiError } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { useTranslation } from "react-i18next";
import { describeResults } from "../../features/hazmat/readings.ts";
import { wordsOf } from "../../features/messages/words.ts";
import { describeError } from "../../server/describe-error.ts";
import { type LookupIndex, useLookups } from "../../server/lookups.ts";
import { joinDetails } from "../../ui/format.ts";
import { Time } from "../../ui/time.tsx";
import { BigButton } from "./BottomSheet.tsx";
import css from "./field.module.css";
import { dropImage, useImagesWaiting } from "./images.ts";
import { type OutboxItem, removeItems } from "./outbox.ts";
import { useSyncStatus } from "./sync.ts";

function describeItem(item: OutboxItem, t: TFunction, lookups: LookupIndex, language: string): string {
  const { label } = lookups;
  switch (item.name) {
    case "reportStatus":
      return t(`status.${item.request.body.status}`);
    case "finishJob":
      return t("round.jobDone");
    case "reportProgress":
      return item.request.body.text;
    case "chooseHospital":
      return t("assignment.hospital");
    case "raiseSignal":
      return t("signal.title");
    case "reportCounts":
      return Object.entries(item.request.body.values)
        .map(([kind, value]) => `${label("count-kinds", kind)} ${value}`)
        .join(", ");
    case "createDrawing":
      return label("drawing-types", item.request.body.type);
    case "sendMessage":
      return wordsOf({ kind: "text", ...item.request.body }, t);
    case "acknowledgeMessage":
      return t("talk.acknowledge");
    case "answerPageByLink": {
      const { answer, minutes } = item.request.body;
      return answer === "coming" ? t("pages.comingIn", { minutes }) : t("pages.notComing");
    }
    case "setAvailability":
      return t(item.request.body.available ? "duty.youAreAvailable" : "duty.youAreAway");
    case "addPhoto":
      return joinDetails(t("photos.photo"), item.request.body.caption);
    case "addPerson":
    case "editPerson": {
      const { name, tag, triage, whereabouts } = item.request.body;
      return joinDetails(
        name || tag || t("persons.title"),
        triage,
        whereabouts && t(`persons.whereabouts.${whereabouts}`),
      );
    }
    case "transportPerson":
      return t("persons.takeAboard");
    case "completeMeasurement":
      return describeResults({ results: {}, omissions: {}, ...item.request.body }, lookups, t, language);
  }
}

function dismiss(item: OutboxItem): void {
  removeItems([item]);
  if (item.name === "addPhoto") dropImage(item.key);
}

function Line({ item }: { item: OutboxItem }) {
  const { t, i18n } = useTranslation();
  return (
    <p className={css.line}>
      <Time at={item.doneAt} />
      <span className="typed">{describeItem(item, t, useLookups(), i18n.language)}</span>
    </p>
  );
}

/**
 * Lists the outbox items that the server refused and those still waiting. Waiting items are only listed offline,
 * because online they would just flash by.
 */
export function OutboxStatus({ items }: { items: OutboxItem[] }) {
  const { t } = useTranslation();
  const isOnline = useSyncStatus(({ state }) => state === "online");
  const images = useImagesWaiting();
  const waiting = items.filter(({ state }) => state === "waiting");
  return (
    <>
      {items.map(
        (item) =>
          item.state === "refused" && (
            <section key={item.key} className={css.refused} aria-label={t("field.refused")}>
              <h3>{t("field.refused")}</h3>
              <Line item={item} />
              <p role="alert">{item.problem && describeError(new ApiError(item.problem))}</p>
              <BigButton onClick={() => dismiss(item)}>{t("field.dismiss")}</BigButton>
            </section>
          ),
      )}
      {images > 0 && <p className={css.waiting}>{t("photos.sending", { count: images })}</p>}
      {waiting.length > 0 && !isOnline && (
        <details className={css.waiting}>
          <summary>{t("field.waiting", { count: waiting.length })}</summary>
          {waiting.map((item) => (
            <Line key={item.key} item={item} />
          ))}
        </details>
      )}
    </>
  );
}
