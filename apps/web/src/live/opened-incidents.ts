import { ApiError, type Change, type Id, type WholeIncident } from "@gripboard/contract";
import { api, withTimeLimit } from "../server/api.ts";
import { addWholeIncident } from "./store.ts";

/** Gives nothing for an incident that isn't open, since the live picture has no place for one. */
export async function loadOpenIncident(id: Id, stopped: AbortSignal): Promise<WholeIncident | undefined> {
  try {
    const incident = await api.call("getIncident", { params: { id } }, { signal: withTimeLimit(stopped) });
    return incident.id === id && incident.state === "open" ? incident : undefined;
  } catch (error) {
    if (error instanceof ApiError && [400, 404].includes(error.problem.status)) return undefined;
    throw error;
  }
}

/**
 * Loads the rest of incidents beside one run of the feed. The changes that are heard while an incident is under way
 * are applied to it again, so that it doesn't matter which of them the server had already included.
 */
export function createIncidentLoader(stopped: AbortSignal) {
  const asked = new Set<Id>();
  const heardSinceAsked = new Map<Id, Change[]>();

  return {
    hear(changes: Change[]): void {
      for (const heard of heardSinceAsked.values()) heard.push(...changes);
    },

    /** After a failure, the next call tries again. */
    async load(id: Id): Promise<void> {
      if (asked.has(id)) return;
      const heard: Change[] = [];
      asked.add(id);
      heardSinceAsked.set(id, heard);
      const incident = await loadOpenIncident(id, stopped).catch(() => void asked.delete(id));
      heardSinceAsked.delete(id);
      if (incident && !stopped.aborted) addWholeIncident(incident, heard);
    },
  };
}
