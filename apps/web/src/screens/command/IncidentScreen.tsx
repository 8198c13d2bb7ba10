import { Indicator, Tabs } from "@mantine/core";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Redirect, useParams } from "wouter";
import { IncidentContext, useIncidentContext } from "../../features/incidents/incident-context.ts";
import { Timeline } from "../../features/replay/Timeline.tsx";
import { useIncident } from "../../live/useIncident.ts";
import { useMay } from "../../session/session.ts";
import { moveDraftsOfIncident } from "../../ui/draft.ts";
import { Empty, LoadingOrError } from "../../ui/Loaded.tsx";
import layout from "../../ui/layout.module.css";
import { Notice } from "../../ui/Notice.tsx";
import { showNotice } from "../../ui/show-notice.ts";
import { useShortcuts } from "../../ui/useShortcuts.ts";
import { MapTab } from "./areas/MapTab.tsx";
import { BriefingTab } from "./briefing/BriefingTab.tsx";
import { useUnread } from "./briefing/unread.ts";
import { CasualtiesTab } from "./casualties/CasualtiesTab.tsx";
import css from "./command.module.css";
import { HazmatTab } from "./hazmat/HazmatTab.tsx";
import { IncidentHeader } from "./IncidentHeader.tsx";
import { LogTab } from "./LogTab.tsx";
import { CommandMap } from "./map/CommandMap.tsx";
import { OverviewTab } from "./overview/OverviewTab.tsx";
import { ProcessesTab } from "./processes/ProcessesTab.tsx";
import { ResourcesTab } from "./resources/ResourcesTab.tsx";
import { stopTool, useTools } from "./state/tools.ts";
import { useView } from "./state/useView.ts";

const TABS = [
  { name: "overview", Content: OverviewTab },
  { name: "picture", Content: BriefingTab },
  { name: "processes", Content: ProcessesTab },
  { name: "casualties", Content: CasualtiesTab },
  { name: "resources", Content: ResourcesTab },
  { name: "hazmat", Content: HazmatTab },
  { name: "map", Content: MapTab },
  { name: "log", Content: LogTab },
] as const;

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
          <CommandMap />
          <SideTabs />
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

function SideTabs() {
  const { t } = useTranslation();
  const { view, updateView } = useView();
  const current = TABS.find(({ name }) => name === view.tab) ?? TABS[0];
  const { mayDispatch } = useIncidentContext();
  const isLocked = useMay("dispatch") && !mayDispatch;
  const hasNews = useUnread() && current.name !== "picture";
  return (
    <Tabs
      className={layout.side}
      value={current.name}
      onChange={(tab) => updateView({ tab: tab ?? undefined, version: undefined })}
    >
      <Tabs.List grow className={layout.tabs}>
        {TABS.map(({ name }) => (
          <Tabs.Tab
            key={name}
            value={name}
            aria-description={name === "picture" && hasNews ? t("briefing.changed") : undefined}
          >
            <Indicator
              component="span"
              inline
              disabled={name !== "picture" || !hasNews}
              size={7}
              offset={-3}
              zIndex={0}
            >
              {t(`command.tabs.${name}`)}
            </Indicator>
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel key={current.name} value={current.name} className={layout.panel} tabIndex={0}>
        {isLocked && <Notice>{t("command.closed")}</Notice>}
        <current.Content />
      </Tabs.Panel>
    </Tabs>
  );
}
