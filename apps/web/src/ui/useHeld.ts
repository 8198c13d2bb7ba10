import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";

/**
 * Keeps a list's arrangement as it was while the pointer is over it, so that no row moves from under a click.
 * A key lets go, since the user has then left the mouse alone.
 */
export function useHeld<Value>(value: Value) {
  const [held, setHeld] = useState<{ value: Value }>();
  const release = () => setHeld(undefined);
  useWindowEvent("keydown", release);
  const pointer = {
    onPointerMove({ pointerType }: { pointerType: string }) {
      if (pointerType !== "touch" && !held) setHeld({ value });
    },
    onPointerLeave: release,
  };
  return { shown: held ? held.value : value, pointer, release };
}
