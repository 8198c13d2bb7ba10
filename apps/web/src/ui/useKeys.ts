import { useEffect, useEffectEvent } from "react";

type Bindings = Record<string, (() => void) | undefined | false>;

const TEXT_FIELD = "textarea, select, input:not([type=checkbox], [type=radio])";
const OVERLAY = "[role=dialog], [role=menu], [role=combobox][aria-expanded=true], [data-expanded]";

/**
 * Binds keys by the character that they give, so that they work on any layout: `n`, `?`, `Escape`, `mod+Enter`.
 * Characters are left alone while the user types, and every key while a dialog or menu has it.
 */
export function useKeys(bindings: Bindings): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    if (event.defaultPrevented || event.isComposing || event.altKey || !(target instanceof Element) || !key) return;
    const modified = event.ctrlKey || event.metaKey;
    if (target.closest(modified ? "[role=dialog]" : OVERLAY)) return;
    if (!modified && key !== "Escape" && target.matches(TEXT_FIELD)) return;

    const run = bindings[(modified ? "mod+" : "") + (key.length === 1 ? key.toLowerCase() : key)];
    if (!run) return;
    event.preventDefault();
    // A key that is held down must not send one team after another.
    if (!event.repeat) run();
  });

  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}
