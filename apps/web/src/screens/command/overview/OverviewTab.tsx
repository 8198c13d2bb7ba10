import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { PlanWarning } from "../../../features/plans/PlanWarning.tsx";
import { Assessment } from "./Assessment.tsx";
import { Grip } from "./Grip.tsx";
import { Particulars } from "./Particulars.tsx";
import { Weather } from "./Weather.tsx";

export const OverviewTab = () => (
  <>
    <PlanWarning location={useIncidentContext().incident.location} />
    <Grip />
    <Assessment />
    <Particulars />
    <Weather />
  </>
);
