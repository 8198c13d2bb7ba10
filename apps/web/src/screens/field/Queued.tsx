import { ApiError } from "@gripboard/contract";
import type { TFunction } from "i18next";
import { useTranslation } from "react-i18next";
import { describeResults } from "../../features/hazmat/readings.ts";
import { explain } from "../../server/explain.ts";
import { useLookups, type Vocabulary } from "../../server/lookups.ts";
import { Time } from "../../ui/time.tsx";
import css from "./field.module.css";
import { drop, type Item } from "./outbox.ts";
import { BigButton } from "./Sheet.tsx";
import { useContact } from "./sync.ts";

function describeItem(item: Item, t: TFunction, words: Vocabulary, language: string): string {
  const { label } = words;
  switch (item.name) {
    case "reportStatus":
      return t(`status.${item.request.body.status}`);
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
    case "completeMeasurement":
      return describeResults({ results: {}, omissions: {}, ...item.request.body }, words, t, language);
  }
}

function Line({ item }: { item: Item }) {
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
export function Queued({ items }: { items: Item[] }) {
  const { t } = useTranslation();
  const isOnline = useContact(({ state }) => state === "online");
  const waiting = items.filter(({ state }) => state === "waiting");
  return (
    <>
      {items.map(
        (item) =>
          item.state === "refused" && (
            <section key={item.key} className={css.refused} aria-label={t("field.refused")}>
              <h3>{t("field.refused")}</h3>
              <Line item={item} />
              <p role="alert">{item.problem && explain(new ApiError(item.problem))}</p>
              <BigButton onClick={() => drop([item])}>{t("field.dismiss")}</BigButton>
            </section>
          ),
      )}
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
