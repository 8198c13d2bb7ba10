import type { AreaKind } from "@gripboard/contract";
import { useLookups } from "../../server/lookups.ts";
import { PlotMark } from "../../ui/marks.tsx";
import { AREA_LOOKS } from "../../ui/symbols.ts";

export function DrawingMark({ type }: { type: string }) {
  const value = useLookups().find("drawing-types", type);
  return value && <PlotMark icon={`plot:${value.icon}`} colour={value.colour} />;
}

export function AreaMark({ kind }: { kind: AreaKind }) {
  const { colour, dashes, fill } = AREA_LOOKS[kind];
  return (
    <svg viewBox="0 0 22 22" width="1.7em" height="1.7em" style={{ flex: "none" }} aria-hidden="true">
      <rect
        x="2"
        y="2"
        width="18"
        height="18"
        rx="3"
        fill={colour}
        fillOpacity={fill * 1.5}
        stroke={colour}
        strokeWidth="2"
        strokeDasharray={dashes.map((dash) => dash * 2).join()}
      />
    </svg>
  );
}
