import { Assessment } from "./Assessment.tsx";
import { Grip } from "./Grip.tsx";
import { Particulars } from "./Particulars.tsx";
import { Weather } from "./Weather.tsx";

export const OverviewTab = () => (
  <>
    <Grip />
    <Assessment />
    <Particulars />
    <Weather />
  </>
);
