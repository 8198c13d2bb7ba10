import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNewCallVersion } from "../../features/queue/new-call.ts";
import { Timeline } from "../../features/replay/Timeline.tsx";
import { useMay } from "../../session/session.ts";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import { useShortcuts } from "../../ui/useShortcuts.ts";
import { CallForm } from "./call/CallForm.tsx";
import { CallPanel } from "./call/CallPanel.tsx";
import { DeskMap, type Sketching } from "./DeskMap.tsx";
import css from "./desk.module.css";
import { IncidentPanel } from "./incident/IncidentPanel.tsx";
import { Overview } from "./Overview.tsx";
import { Queue } from "./queue/Queue.tsx";
import { stopDrawingArea, useAreaDrawing } from "./state/area-drawing.ts";
import { usePollApproaches } from "./state/useApproaches.ts";
import { useSelection } from "./state/useSelection.ts";
import { TeamStrip } from "./teams/TeamStrip.tsx";

const ClosurePanel = lazyComponent("ClosurePanel", () => import("./closures/ClosurePanel.tsx"));
const TeamPanel = lazyComponent("TeamPanel", () => import("./teams/TeamPanel.tsx"));
const SurgePanel = lazyComponent("SurgePanel", () => import("./surge/SurgePanel.tsx"));

export function Desk() {
  const { t } = useTranslation();
  const { selected, select, openNewCall } = useSelection();
  const mayDispatch = useMay("dispatch");
  const [sketch, setSketch] = useState<Sketching>(null);
  usePollApproaches();
  useShortcuts({
    n: mayDispatch && openNewCall,
    Escape: () => (useAreaDrawing.getState().onDrawn ? stopDrawingArea() : sketch ? setSketch(null) : select({})),
  });

  return (
    <div className={css.desk} data-table={selected.surge !== undefined}>
      <Queue />
      <DeskMap sketch={sketch} setSketch={setSketch} />
      <TeamStrip />
      <section className={css.side} aria-label={t("desk.details")}>
        <SidePanel />
      </section>
      <Timeline />
    </div>
  );
}

function SidePanel() {
  const { incident, call, team, drawing, surge } = useSelection().selected;
  const mayDispatch = useMay("dispatch");
  const newCallVersion = useNewCallVersion();
  if (call === "new") return mayDispatch ? <CallForm key={newCallVersion} /> : <Overview />;
  if (call) return <CallPanel key={call} id={call} />;
  if (incident) return <IncidentPanel key={incident} id={incident} />;
  if (surge) return <SurgePanel key={surge} id={surge} />;
  if (drawing) return <ClosurePanel id={drawing} />;
  return team ? <TeamPanel key={team} id={team} /> : <Overview />;
}
