import { groupBy, type Id, type Instant, isUnreadAtDesk, type Report, type TeamMessage } from "@gripboard/contract";

/** A crew's report or message that nobody at a desk has read. */
export type Unread = { key: string; incidentId: Id | null; at: Instant } & (
  | { message: TeamMessage; report?: undefined }
  | { report: Report; message?: undefined }
);

export const unreadAmong = (messages: Iterable<TeamMessage>, reports: Iterable<Report>): Unread[] =>
  [
    ...[...messages].filter(isUnreadAtDesk).map((message) => ({
      key: `message ${message.id}`,
      incidentId: message.incidentId,
      at: message.sentAt,
      message,
    })),
    ...[...reports]
      .filter(({ unread }) => unread)
      .map((report) => ({ key: `report ${report.id}`, incidentId: report.incidentId, at: report.reportedAt, report })),
  ].sort((a, b) => a.at.localeCompare(b.at));

type Sources = { message: ReadonlyMap<Id, TeamMessage>; report: ReadonlyMap<Id, Report> };

let last: (Sources & { byIncident: Map<Id | null, Unread[]> }) | undefined;

/** Every row of the queue asks this on every change, so the last answer is kept. */
export function unreadByIncident({ message, report }: Sources): Map<Id | null, Unread[]> {
  if (last?.message !== message || last.report !== report) {
    const byIncident = groupBy(unreadAmong(message.values(), report.values()), ({ incidentId }) => incidentId);
    last = { message, report, byIncident };
  }
  return last.byIncident;
}
