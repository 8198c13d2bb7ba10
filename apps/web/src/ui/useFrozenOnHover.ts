import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";

/**
 * Freezes a list while the pointer is over it, so that no row moves away just before a click. Pressing a key unfreezes
 * it, because the user is then no longer using the mouse.
 */
export function useFrozenOnHover<Value>(value: Value) {
  const [frozen, setFrozen] = useState<{ value: Value }>();
  const unfreeze = () => setFrozen(undefined);
  useWindowEvent("keydown", unfreeze);
  const hoverProps = {
    onPointerMove({ pointerType }: { pointerType: string }) {
      if (pointerType !== "touch" && !frozen) setFrozen({ value });
    },
    onPointerLeave: unfreeze,
  };
  return { shown: frozen ? frozen.value : value, hoverProps, unfreeze };
}
