import { z } from "zod";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, listOf, text } from "../platform/values.ts";
import { action } from "./actions.ts";

export const MAX_BATCH = 1000;

const hold = backdating.extend({ reason: text(300).min(1), until: instant.nullish() });

const batch = backdating.extend({ actionIds: z.array(id).min(1).max(MAX_BATCH) });

/** An action that a colleague has dealt with meanwhile is left alone, so the answer gives each as it is now. */
const forMany = { method: "POST", permission: "dispatch", response: listOf(action) } as const;

export const actionBatchRoutes = {
  holdAction: {
    method: "POST",
    path: "/api/actions/{id}/hold",
    summary: "Put a pending action on hold, until a time or until it is released, given a team or made more urgent",
    permission: "dispatch",
    params: idInPath,
    body: hold,
    response: action,
  },
  holdActions: {
    ...forMany,
    path: "/api/actions/hold",
    summary: "Put those of some actions on hold that are pending",
    body: batch.extend(hold.shape),
  },
  releaseActions: {
    ...forMany,
    path: "/api/actions/release",
    summary: "Take some actions off hold",
    body: batch,
  },
  prioritiseActions: {
    ...forMany,
    path: "/api/actions/priority",
    summary: "Give those of some actions that are open a priority, or the one of their own scale that is as urgent",
    body: batch.extend({ priority: code }),
  },
  transferActions: {
    ...forMany,
    path: "/api/actions/transfer",
    summary: "Give those of some actions that are pending to another service. They keep their urgency",
    body: batch.extend({ service: code }),
  },
} satisfies Routes;
