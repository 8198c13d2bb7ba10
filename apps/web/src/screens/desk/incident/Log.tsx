import type { WholeIncident } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { LogLines } from "../../../features/log/LogLines.tsx";
import { useLog } from "../../../features/log/useLog.ts";
import { Loaded } from "../../../ui/Loaded.tsx";

export function Log({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  return (
    <section aria-label={t("log.title")}>
      <h3 className="caption">{t("log.title")}</h3>
      <Loaded query={useLog(incident)}>{(lines) => <LogLines lines={lines} />}</Loaded>
    </section>
  );
}
