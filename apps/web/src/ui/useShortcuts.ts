import { useEffect, useEffectEvent } from "react";

type Bindings = Record<string, (() => void) | undefined | false>;

const TEXT_FIELD = "textarea, select, input:not([type=checkbox], [type=radio], [type=range])";
const OPEN_LIST = "[role=dialog], [role=menu], [role=combobox][aria-expanded=true], [data-expanded]";

/** Keys that follow each other this quickly count as typing, even if the field has disappeared in the meantime. */
const TYPING_GAP_MS = 600;
let typedAtMs = Number.NEGATIVE_INFINITY;

/* A key anywhere inside a `data-form` counts as typing, because letters meant for a field may land on a button. */

const isPlainCharacter = ({ key, ctrlKey, metaKey }: KeyboardEvent) => key?.length === 1 && !ctrlKey && !metaKey;
const isTyping = ({ target, timeStamp }: KeyboardEvent) =>
  (target instanceof Element && (target.matches(TEXT_FIELD) || target.closest("[data-form]") !== null)) ||
  timeStamp - typedAtMs < TYPING_GAP_MS;

function trackTyping(event: Event): void {
  const isStillTyping =
    event instanceof KeyboardEvent && isTyping(event) && (isPlainCharacter(event) || event.key === "Shift");
  typedAtMs = isStillTyping ? event.timeStamp : Number.NEGATIVE_INFINITY;
}
for (const type of ["keydown", "pointerdown"]) window.addEventListener(type, trackTyping, { capture: true });

/**
 * Binds shortcuts by character, so that they work on any keyboard layout: `n`, `?`, `Escape`, `F2`, `mod+Enter`. Plain
 * characters are ignored while the user types, and all keys while a dialog is open.
 */
export function useShortcuts(bindings: Bindings): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key, target } = event;
    if (event.isComposing || event.altKey || !(target instanceof Element) || !key) return;
    if (document.querySelector("[aria-modal=true]")) return;
    const modified = event.ctrlKey || event.metaKey;
    const worksInFields = modified || /^F\d/.test(key);
    if (!worksInFields && (target.closest(OPEN_LIST) || (key !== "Escape" && isTyping(event)))) return;

    const run = bindings[(modified ? "mod+" : "") + (key.length === 1 ? key.toLowerCase() : key)];
    if (!run) return;
    event.preventDefault();
    if (worksInFields) event.stopPropagation();
    // A key that is held down must not send one team after another.
    if (!event.repeat) run();
  });

  useEffect(() => {
    window.addEventListener("keydown", onKeyDown, { capture: true });
    return () => window.removeEventListener("keydown", onKeyDown, { capture: true });
  }, []);
}

/** Removes the focus from the current field, so that keyboard shortcuts work again. */
export function blurActiveField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
