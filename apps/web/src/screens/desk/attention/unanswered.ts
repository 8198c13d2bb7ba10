import { groupBy, LAST_URGENT, turnoutOf, type World } from "@gripboard/contract";
import { unreadByIncident } from "../../../features/messages/unread.ts";
import type { LookupIndex } from "../../../server/lookups.ts";
import type { Alert } from "./alert.ts";

/** A crew in the middle of its work needs a moment to reach its phone. */
const ACKNOWLEDGE_SECONDS = 30;

/** The teams for which paging has come to nothing, so that the dispatcher must phone or send another. */
function failedPages(world: World, { urgencyOf }: LookupIndex): Alert[] {
  const running = [...world.page.values()].filter(({ endedAt, messageId }) => !endedAt && !messageId);
  const groups = groupBy(running, ({ assignmentId, conveningId }) => `pages ${assignmentId} ${conveningId}`);
  return [...groups].flatMap(([key, pages]): Alert[] => {
    const [{ incidentId, teamId, assignmentId, startedAt }] = pages;
    const team = world.team.get(teamId ?? 0);
    if (!incidentId || turnoutOf(pages, team?.leastCrew).failed.length === 0) return [];
    const action = world.action.get(world.assignment.get(assignmentId ?? 0)?.actionId ?? 0);
    return [
      {
        key,
        kind: team ? "crewLacking" : "commandLacking",
        subject: team?.callSign ?? `#${incidentId}`,
        since: startedAt,
        selection: { incident: incidentId },
        urgency: action ? urgencyOf(action.priority) : LAST_URGENT,
      },
    ];
  });
}

/** Pages and urgent messages that got no answer, and crews' words that have waited too long to be read. */
export function unansweredIn(world: World, lookups: LookupIndex, nowMs: number, readSeconds: number): Alert[] {
  const isOlder = (at: string, seconds: number) => nowMs > Date.parse(at) + seconds * 1000;
  const unheard = [...world.receipt.values()].flatMap((receipt): Alert[] => {
    const { id, messageId, teamId, incidentId, callSign, sentAt, lapsesAt, acknowledgedAt } = receipt;
    const team = world.team.get(teamId);
    if (acknowledgedAt || !team || !world.message.get(messageId)?.urgent) return [];
    if (!isOlder(sentAt, ACKNOWLEDGE_SECONDS) || isOlder(lapsesAt, 0)) return [];
    const selection = { team: teamId };
    return [
      {
        key: `receipt ${id}`,
        kind: "unacknowledged",
        subject: incidentId ? `${callSign} (#${incidentId})` : callSign,
        since: sentAt,
        selection,
        urgency: 0,
      },
    ];
  });

  const unread = [...unreadByIncident(world)].flatMap(([incidentId, all]) =>
    // A message without an incident has no row to mark, so it is listed at once.
    (incidentId ? all.slice(0, 1) : all).flatMap(({ key, at, message }): Alert[] => {
      if (incidentId && !isOlder(at, readSeconds)) return [];
      const selection = incidentId ? { incident: incidentId } : { team: message?.fromTeamId ?? undefined };
      const subject = incidentId ? `#${incidentId}` : (message?.fromCallSign ?? "");
      return [{ key, kind: "unread", subject, since: at, selection, urgency: LAST_URGENT + 1 }];
    }),
  );
  return [...failedPages(world, lookups), ...unheard, ...unread];
}
