import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { PLAN_COLOUR, STOCK_COLOUR } from "../../../ui/symbols.ts";
import css from "./editor.module.css";
import { startTool, type Tool, useEditor } from "./state.ts";

export function Palette() {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const activeTitle = useEditor(({ tool }) => tool?.title);
  const choices: { tool: Tool; title: string; icon: string; colour: string }[] = [
    ...(["building", "terrain"] as const).map((make) => ({
      tool: { make },
      title: t(`plans.kinds.${make}`),
      icon: "area",
      colour: PLAN_COLOUR,
    })),
    { tool: { make: "substance" }, title: t("plans.kinds.substance"), icon: "substance", colour: STOCK_COLOUR },
    ...active("plan-symbols").map((symbol) => ({
      title: labelOf(symbol),
      icon: symbol.icon,
      colour: symbol.colour,
      tool: { make: "symbol" as const, type: symbol.code, isLine: symbol.family === "route" },
    })),
  ];
  return (
    <div className={css.palette} role="toolbar" aria-orientation="vertical" aria-label={t("drawings.draw")}>
      {choices.map(({ tool, title, icon, colour }) => (
        <button
          key={JSON.stringify(tool)}
          type="button"
          aria-pressed={activeTitle === title}
          onClick={() => startTool(activeTitle === title ? undefined : { ...tool, title })}
        >
          <SymbolBadge icon={`plot:${icon}`} colour={colour} />
          {title}
        </button>
      ))}
    </div>
  );
}
