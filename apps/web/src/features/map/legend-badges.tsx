import type { AreaKind } from "@gripboard/contract";
import { useLookups } from "../../server/lookups.ts";
import { SymbolBadge } from "../../ui/badges.tsx";
import { AREA_STYLES } from "../../ui/symbols.ts";

export function DrawingBadge({ type }: { type: string }) {
  const value = useLookups().find("drawing-types", type);
  return value && <SymbolBadge icon={`plot:${value.icon}`} colour={value.colour} />;
}

export function AreaBadge({ kind }: { kind: AreaKind }) {
  const { colour, dashes, fill } = AREA_STYLES[kind];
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
