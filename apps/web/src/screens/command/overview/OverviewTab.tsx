import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { IncidentMessages } from "../../../features/messages/IncidentMessages.tsx";
import { PlanWarning } from "../../../features/plans/PlanWarning.tsx";
import { Assessment } from "./Assessment.tsx";
import { Briefly } from "./Briefly.tsx";
import { Grip } from "./Grip.tsx";
import { Particulars } from "./Particulars.tsx";
import { Weather } from "./Weather.tsx";

export function OverviewTab() {
  const { incident } = useIncidentContext();
  return (
    <>
      <PlanWarning location={incident.location} />
      <Briefly />
      <IncidentMessages incident={incident} />
      <Grip />
      <Assessment />
      <Particulars />
      <Weather />
    </>
  );
}
