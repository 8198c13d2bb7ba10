import type { Id } from "@gripboard/contract";

/** What the side panel shows. `action` belongs to `incident`, and `point` is a location written as `lon,lat`. */
export type Selection = {
  incident?: Id;
  action?: Id;
  call?: Id | "new";
  team?: Id;
  drawing?: Id;
  surge?: Id;
  point?: string;
};
