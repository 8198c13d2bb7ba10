import { useBoard } from "../../../features/incidents/board.ts";
import { PlanWarning } from "../../../features/plans/PlanWarning.tsx";
import { Assessment } from "./Assessment.tsx";
import { Grip } from "./Grip.tsx";
import { Particulars } from "./Particulars.tsx";
import { Weather } from "./Weather.tsx";

export const OverviewTab = () => (
  <>
    <PlanWarning location={useBoard().incident.location} />
    <Grip />
    <Assessment />
    <Particulars />
    <Weather />
  </>
);
