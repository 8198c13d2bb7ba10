import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";

const POLL_MS = 10_000;

/** A printed hash shows later that the journal up to that entry wasn't rewritten. */
export function JournalHash() {
  const { t } = useTranslation();
  const head = useRead("getChainHead", {}, { everyMs: POLL_MS }).data?.head;
  return head && <div className="figures">{t("reports.hash", head)}</div>;
}
