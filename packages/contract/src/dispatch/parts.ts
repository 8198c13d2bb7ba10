import { z } from "zod";
import { id, instant } from "../platform/values.ts";

export const part = z.object({ id, incidentId: id });

/** A sample is never changed. A later one for the same `observedAt` corrects it. */
export const sample = part.extend({ author: z.string().nullable(), observedAt: instant, recordedAt: instant });

export const period = part.extend({ startedAt: instant, endedAt: instant.nullable() });

export const isRunning = ({ endedAt }: { endedAt: string | null }): boolean => endedAt === null;
