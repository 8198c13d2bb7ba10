import type { Id, PlanItem, Shape } from "@gripboard/contract";
import { create } from "zustand";
import { queryClient } from "../../../server/api.ts";

export type Tool =
  | { make: "symbol"; type: string; isLine: boolean }
  | { make: "substance" | "building" | "terrain" | "location" }
  | { make: "floor"; floor: number; label: string }
  | { make: "reshaped"; item: PlanItem };

type Editor = {
  /** Null is the site as a whole. */
  floor: number | null;
  selectedId?: Id;
  tool?: Tool & { title: string };
  /** What the tool has made, and has yet to be sent. */
  shape?: Shape;
};

export const useEditor = create<Editor>(() => ({ floor: null }));

export const pickUp = (tool: Editor["tool"]): void =>
  useEditor.setState({ tool, shape: undefined, ...(tool && tool.make !== "reshaped" && { selectedId: undefined }) });

export const putDown = (): void => pickUp(undefined);

/** An item as it is sent. */
export function withoutId<Item extends PlanItem>(item: Item): Item extends PlanItem ? Omit<Item, "id"> : never;
export function withoutId({ id: _, ...item }: PlanItem) {
  return item;
}

/** Waits for the plan to have the floor, since the editor leaves one that isn't there. */
export async function showNewFloor(floor: number): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: ["getPlan"] });
  useEditor.setState({ floor });
}
