import { areaKind } from "@gripboard/contract";
import { AreaSection } from "./AreaSection.tsx";
import { Complaints } from "./Complaints.tsx";
import { Drawings } from "./Drawings.tsx";
import { Export } from "./Export.tsx";

export const MapTab = () => (
  <>
    {areaKind.options.map((kind) => (
      <AreaSection key={kind} kind={kind} />
    ))}
    <Drawings />
    <Complaints />
    <Export />
  </>
);
