import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";

/**
 * Freezes a list while the pointer is over it, so that no row moves away just before a click. Pressing a key unfreezes
 * it, because the user is then no longer using the mouse.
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
