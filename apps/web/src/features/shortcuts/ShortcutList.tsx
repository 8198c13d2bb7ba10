import { Fragment } from "react";
import { useTranslation } from "react-i18next";
import { useMay } from "../../session/session.ts";
import { ShortcutKey } from "../../ui/badges.tsx";
import css from "./shortcuts.module.css";

const SHORTCUTS = [
  { does: "newCall", keys: ["N"], desk: true },
  { does: "take", keys: ["T"], desk: true },
  { does: "submit", keys: ["Ctrl", "Enter"], desk: true },
  { does: "attach", keys: ["F2"], desk: true },
  { does: "useFix", keys: ["F4"], desk: true },
  { does: "sendPlan", keys: ["S"], desk: true },
  { does: "assign", keys: ["1", "2", "3"], desk: true },
  { does: "another", keys: ["A"], desk: true },
  { does: "finish", keys: ["F"], desk: true },
  { does: "closeIncident", keys: ["C"], desk: true },
  { does: "move", keys: ["J", "K"], desk: false },
  { does: "replay", keys: [",", ".", "P"], desk: false },
  { does: "live", keys: ["L"], desk: false },
  { does: "find", keys: ["Ctrl", "K"], desk: false },
  { does: "close", keys: ["Esc"], desk: false },
  { does: "help", keys: ["?"], desk: false },
] as const;

const NOT_IN_BRIEF = ["replay", "live", "another", "useFix"];

/** Lists the keyboard shortcuts. `brief` leaves out the rarer ones, so that the list fits beside the map. */
export function ShortcutList({ brief = false }) {
  const { t } = useTranslation();
  const mayDispatch = useMay("dispatch");
  return (
    <dl className={css.keys}>
      {SHORTCUTS.filter(({ does, desk }) => (mayDispatch || !desk) && !(brief && NOT_IN_BRIEF.includes(does))).map(
        ({ does, keys }) => (
          <Fragment key={does}>
            <dt>
              {keys.map((key) => (
                <ShortcutKey key={key}>{key}</ShortcutKey>
              ))}
            </dt>
            <dd>{t(does === "find" && !mayDispatch ? "keys.findOnly" : `keys.${does}`)}</dd>
          </Fragment>
        ),
      )}
    </dl>
  );
}
