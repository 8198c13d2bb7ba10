import { headcountOf, isOverdue } from "@gripboard/contract";
import { Tabs } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useTeamsOnScene } from "../../features/coordination/sections.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { useNow } from "../../live/useNow.ts";
import { useMay } from "../../session/session.ts";
import layout from "../../ui/layout.module.css";
import { Notice } from "../../ui/Notice.tsx";
import { useUnread } from "./briefing/unread.ts";
import css from "./command.module.css";
import { CommandMap } from "./map/CommandMap.tsx";
import { MapDivider, MapSizeButtons, useMapSize } from "./map/MapSize.tsx";
import { useView } from "./state/useView.ts";
import type { Tab } from "./tabs.ts";
import { TAB_GROUPS, tabNamed } from "./tabs.ts";

/** The navigation, the chosen tab, and the map beside them. With `?screen=map` it is the map alone, for a second screen. */
export function Workspace() {
  const { t } = useTranslation();
  const { view, updateView } = useView();
  const tab = tabNamed(view.tab);
  const { mayDispatch } = useIncidentContext();
  const isLocked = useMay("dispatch") && !mayDispatch;
  const size = useMapSize("usesMap" in tab);
  if (view.screen === "map")
    return (
      <div className={css.workspace}>
        <div className={css.mapPane} style={{ width: "100%" }}>
          <CommandMap />
        </div>
      </div>
    );
  return (
    <Tabs
      className={css.workspace}
      variant="unstyled"
      orientation="vertical"
      value={tab.name}
      onChange={(name) => updateView({ tab: name ?? undefined, version: undefined })}
    >
      <div className={css.navigation}>
        <Navigation current={tab} />
        <MapSizeButtons size={size} />
      </div>
      <Tabs.Panel key={tab.name} value={tab.name} className={`${layout.panel} ${css.work}`} tabIndex={0}>
        {isLocked && <Notice>{t("command.closed")}</Notice>}
        <tab.Content />
      </Tabs.Panel>
      {size.percent > 0 && (
        <div className={css.mapPane} style={{ width: `${size.percent}%` }}>
          <MapDivider size={size} />
          <CommandMap />
        </div>
      )}
    </Tabs>
  );
}

/** Each tab says how many things in it ask for attention. */
function Navigation({ current }: { current: Tab }) {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const nowMs = useNow(10);
  const hasNews = useUnread() && current.name !== "picture";
  const marks: Partial<Record<Tab["name"], number>> = {
    tasks: incident.tasks.filter((task) => isOverdue(task, nowMs)).length,
    persons: headcountOf(incident.persons).byWhereabouts.missing,
    sections: useTeamsOnScene().filter(({ isReliefDue }) => isReliefDue).length,
  };
  function describe({ name }: Tab): string | undefined {
    if (name === "picture") return hasNews ? t("briefing.changed") : undefined;
    const isMarked = name === "tasks" || name === "persons" || name === "sections";
    return isMarked && marks[name] ? t(`command.marks.${name}`, { total: marks[name] }) : undefined;
  }
  return (
    <Tabs.List>
      {TAB_GROUPS.flatMap(({ name: group, tabs }) => [
        <span key={`group ${group}`} className="caption" aria-hidden>
          {t(`command.groups.${group}`)}
        </span>,
        ...tabs.map((tab) => (
          <Tabs.Tab key={tab.name} value={tab.name} title={describe(tab)} aria-description={describe(tab)}>
            {t(`command.tabs.${tab.name}`)}
            {describe(tab) && (
              <b aria-hidden data-news={tab.name === "picture"}>
                {marks[tab.name]}
              </b>
            )}
          </Tabs.Tab>
        )),
      ])}
    </Tabs.List>
  );
}
