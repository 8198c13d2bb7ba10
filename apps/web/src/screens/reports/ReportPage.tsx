import { useTranslation } from "react-i18next";
import { useParams, useSearch } from "wouter";
import { useRecordOpening } from "../../features/access/useRecordOpening.ts";
import { IncidentContext } from "../../features/incidents/incident-context.ts";
import css from "../../features/print/print.module.css";
import { useReplayFrame } from "../../features/replay/useReplayFrame.ts";
import { useIncident } from "../../live/useIncident.ts";
import { useRoleAllows } from "../../session/session.ts";
import { Empty, LoadingOrError } from "../../ui/Loaded.tsx";
import { AfterAction } from "./AfterAction.tsx";
import { AllReports } from "./Archive.tsx";
import { Minutes } from "./Minutes.tsx";
import { SituationReport } from "./SituationReport.tsx";
import { Toolbar } from "./Toolbar.tsx";

/** Shows a report as it will be printed. A report of an earlier time uses the same replay as the screens. */
export function ReportPage() {
  const { t } = useTranslation();
  const { kind, id } = useParams<{ kind: string; id: string }>();
  const replay = useReplayFrame();
  const { incident, present, query, isAbsent } = useIncident(Number(id));
  const isSituation = kind === "situation";
  const isArchive = useRoleAllows("administer") && kind === "archive";
  const meetingId = Number(new URLSearchParams(useSearch()).get("meeting"));
  useRecordOpening({ incidentId: present?.id });
  return (
    <div className={css.page}>
      {present && <Toolbar incident={present} hasInstant={isSituation} isArchive={isArchive} />}
      {replay.isWaiting ? (
        <LoadingOrError query={{ ...replay, data: undefined }} />
      ) : incident ? (
        <IncidentContext value={incident}>
          {isSituation ? (
            <SituationReport />
          ) : kind === "minutes" ? (
            <Minutes meetingId={meetingId} />
          ) : isArchive ? (
            <AllReports />
          ) : (
            <AfterAction />
          )}
        </IncidentContext>
      ) : isAbsent ? (
        <Empty>{t("replay.absent")}</Empty>
      ) : (
        <LoadingOrError query={query} />
      )}
    </div>
  );
}
