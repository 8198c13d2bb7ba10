import type { Outline } from "@gripboard/contract";
import { create } from "zustand";

/** Set while the user draws an area on the desk's map for a panel or a form, which gets it when it is finished. */
export const useAreaDrawing = create<{ onDrawn: ((area: Outline) => void) | null }>(() => ({ onDrawn: null }));

export const drawArea = (onDrawn: (area: Outline) => void): void => useAreaDrawing.setState({ onDrawn });

export const stopDrawingArea = (): void => useAreaDrawing.setState({ onDrawn: null });
