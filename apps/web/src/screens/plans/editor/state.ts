import type { Id, PlanItem, Shape } from "@gripboard/contract";
import { create } from "zustand";
import { queryClient } from "../../../server/api.ts";

export type Tool =
  | { make: "symbol"; type: string; isLine: boolean }
  | { make: "substance" | "building" | "terrain" | "location" }
  | { make: "floor"; floor: number; label: string }
  | { make: "reshaped"; item: PlanItem };

type Editor = {
  /** The floor that is shown, or null for the whole site. */
  floor: number | null;
  selectedId?: Id;
  tool?: Tool & { title: string };
  /** The shape that the tool has drawn and that has not been sent yet. */
  shape?: Shape;
};

export const useEditor = create<Editor>(() => ({ floor: null }));

export const startTool = (tool: Editor["tool"]): void =>
  useEditor.setState({ tool, shape: undefined, ...(tool && tool.make !== "reshaped" && { selectedId: undefined }) });

export const stopTool = (): void => startTool(undefined);

/** Removes the id, which the API doesn't accept in the body of an item. */
export function withoutId<Item extends PlanItem>(item: Item): Item extends PlanItem ? Omit<Item, "id"> : never;
export function withoutId({ id: _, ...item }: PlanItem) {
  return item;
}

/** Refetches the plan before selecting a new floor, because the editor deselects a floor that the plan doesn't have. */
export async function showNewFloor(floor: number): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: ["getPlan"] });
  useEditor.setState({ floor });
}
