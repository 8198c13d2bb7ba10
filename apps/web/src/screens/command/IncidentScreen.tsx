import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Redirect, useParams } from "wouter";
import { useRecordOpening } from "../../features/access/useRecordOpening.ts";
import { IncidentContext } from "../../features/incidents/incident-context.ts";
import { Timeline } from "../../features/replay/Timeline.tsx";
import { useIncident } from "../../live/useIncident.ts";
import { moveDraftsOfIncident } from "../../ui/draft.ts";
import { Empty, LoadingOrError } from "../../ui/Loaded.tsx";
import { showNotice } from "../../ui/show-notice.ts";
import { useShortcuts } from "../../ui/useShortcuts.ts";
import css from "./command.module.css";
import { IncidentHeader } from "./IncidentHeader.tsx";
import { stopTool, useTools } from "./state/tools.ts";
import { useView } from "./state/useView.ts";
import { Workspace } from "./Workspace.tsx";

export function IncidentScreen() {
  const id = Number(useParams<{ id: string }>().id);
  return <IncidentContent key={id} id={id} />;
}

function IncidentContent({ id }: { id: number }) {
  const { t } = useTranslation();
  const { incident, present, query } = useIncident(id);
  const { view, updateView } = useView();
  useEffect(() => () => useTools.setState(useTools.getInitialState(), true), []);
  useShortcuts({
    Escape: () => (useTools.getState().tool ? stopTool() : updateView({ drawing: undefined, version: undefined })),
  });

  useRecordOpening({ incidentId: present?.id });
  const survivorId = present?.id ?? id;
  useEffect(() => {
    if (survivorId !== id && moveDraftsOfIncident(id, survivorId))
      showNotice(t("command.mergedWithDraft", { id, survivorId }), "warning");
  }, [id, survivorId, t]);

  if (!present) return <LoadingOrError query={query} />;
  if (present.id !== id)
    return <Redirect to={`/incidents/${present.id}/${view.tab ?? ""}${location.search}`} replace />;
  return (
    <div className={css.screen}>
      {incident ? (
        <IncidentContext value={incident}>
          <IncidentHeader />
          <Workspace />
        </IncidentContext>
      ) : (
        <div className={css.absent}>
          <Empty>{t("replay.absent")}</Empty>
        </div>
      )}
      <Timeline incident={present} />
    </div>
  );
}
