import type { Call } from "@gripboard/contract";

export const describeCaller = (caller: Call["caller"]): string =>
  [caller?.name, caller?.phone].filter(Boolean).join(", ");
