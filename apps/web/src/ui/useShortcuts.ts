import { useEffect, useEffectEvent } from "react";

/** Stands for a key's action while it can't act yet. The key then waits for a few seconds. */
export const NOT_YET = Symbol("not yet");

type Bindings = Record<string, (() => unknown) | typeof NOT_YET | undefined | false>;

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
window.addEventListener("keydown", collectKey, { capture: true });
for (const type of ["keydown", "pointerdown"]) window.addEventListener(type, trackTyping, { capture: true });

const KEY_WAITS_MS = 5000;

/** The screen that follows a command is drawn within this time of its answer. */
const NEXT_SCREEN_MS = 1500;

type WaitingKeys = { keys: string[]; untilMs: number; isHolding: boolean; collectsUntilMs: number };

const waiting: WaitingKeys = { keys: [], untilMs: 0, isHolding: false, collectsUntilMs: 0 };

function wait(key: string): void {
  const isFirst = performance.now() > waiting.untilMs;
  waiting.keys = isFirst ? [key] : [...waiting.keys, key];
  waiting.untilMs = performance.now() + KEY_WAITS_MS;
}

/** Keeps a key that is pressed while a command is under way, for the screen that the command leads to. */
export function holdKeysDuring<Result>(command: Promise<Result>): Promise<Result> {
  Object.assign(waiting, { keys: [], isHolding: true });
  command.then(
    () => Object.assign(waiting, { isHolding: false, collectsUntilMs: performance.now() + NEXT_SCREEN_MS }),
    () => Object.assign(waiting, { keys: [], isHolding: false }),
  );
  return command;
}

const mounted = new Set<() => Bindings>();

function collectKey(event: KeyboardEvent): void {
  if (!isPlainCharacter(event) || event.repeat) return;
  const key = event.key.toLowerCase();
  const isUnbound = () => !isTyping(event) && ![...mounted].some((bindingsOf) => bindingsOf()[key]);
  if (!waiting.isHolding && !(performance.now() < waiting.collectsUntilMs && isUnbound())) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  wait(key);
}

/** Several different keys are words that were typed on, and none of them is a command. */
function runWaitingKey(bindings: Bindings): void {
  const [key = "", ...others] = new Set(waiting.keys);
  const run = bindings[key];
  if (waiting.isHolding || others.length > 0 || performance.now() > waiting.untilMs || typeof run !== "function")
    return;
  waiting.keys = [];
  run();
}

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
    if (event.repeat) return;
    if (run === NOT_YET) wait(key.toLowerCase());
    else run();
  });
  const currentBindings = useEffectEvent(() => bindings);
  useEffect(() => runWaitingKey(bindings));

  useEffect(() => {
    window.addEventListener("keydown", onKeyDown, { capture: true });
    const bindingsOf = () => currentBindings();
    mounted.add(bindingsOf);
    return () => {
      mounted.delete(bindingsOf);
      window.removeEventListener("keydown", onKeyDown, { capture: true });
    };
  }, []);
}

/** Removes the focus from the current field, so that keyboard shortcuts work again. */
export function blurActiveField(): void {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}
