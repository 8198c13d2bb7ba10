import { type AreaKind, type Id, type Shape, verticesOf } from "@gripboard/contract";
import { create } from "zustand";
import type { Focus } from "../../../features/map/Camera.tsx";
import type { SketchMode } from "../../../features/map/Sketch.tsx";

/** What a shape that the user is making is for. */
export type Purpose =
  | { make: "drawing"; type: string }
  | { make: "redrawing"; id: Id }
  | { make: "area"; kind: AreaKind }
  | { make: "centre" | "template" | "task" | "contour" | "alert" }
  | { make: "adjusted-contour"; label: string; level: number }
  | { make: "moved-centre" | "section"; id: Id };

/** A tool either draws a new shape in `mode`, or edits the existing shape in `from`. */
export type Tool = Purpose & { title: string; mode?: SketchMode; from?: Shape };

type Tools = {
  tool?: Tool;
  /** The shape being drawn. It is kept until the server has accepted it, so that a failed request can be retried. */
  shape?: Shape;
  isFinished: boolean;
  focus?: Focus;
};

export const useTools = create<Tools>(() => ({ isFinished: false }));

export const startTool = (tool: Tool | undefined): void =>
  useTools.setState({ tool, shape: tool?.from, isFinished: false });

export const stopTool = (): void => startTool(undefined);

/** Moves the map to a shape. The counter in `parts` makes the camera move even for the same shape twice. */
export const showOnMap = (shape: Shape): void =>
  useTools.setState(({ focus }) => ({
    focus: { subject: "asked", parts: [(focus?.parts[0] ?? 0) + 1], points: verticesOf(shape) },
  }));
