import type { FieldView, Id, Lookups, ResponseOf } from "@gripboard/contract";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Session } from "../../session/session.ts";
import type { JobSummary } from "./job-changes.ts";
import type { RecentJob } from "./recent-jobs.ts";

type OfflineState = {
  session?: Session;
  lookups?: Lookups;
  maps?: ResponseOf<"listMaps">;
  view?: FieldView;
  /** The job as the crew last acknowledged it. */
  seen?: JobSummary | null;
  /** The measurement tasks that the crew has acknowledged. */
  seenTaskIds: Id[];
  /** The current job and the one before it, the newest first. */
  recentJobs: RecentJob[];
  /** The task whose results are being typed. It is stored so that the form stays open if the task is withdrawn. */
  answering?: FieldView["measurements"][number];
  /**
   * The server's time minus the phone's, so that what the crew does offline gets the right time even if the phone's
   * clock is wrong.
   */
  clockOffsetMs: number;
  sharesPosition: boolean;
};

const EMPTY: OfflineState = { seenTaskIds: [], recentJobs: [], clockOffsetMs: 0, sharesPosition: false };

/**
 * Everything that the field page needs to open without a connection, kept in localStorage. Changing a stored field means
 * raising `version`, which discards what phones have stored.
 */
export const useOfflineStore = create<OfflineState>()(
  persist(() => EMPTY, { name: "field", version: 1, migrate: () => EMPTY }),
);

/**
 * Clears the stored data unless it belongs to this user, because a job's personal details must not outlast the sign-in.
 */
export function clearUnlessOwnedBy(userId: Id | null): void {
  const { session } = useOfflineStore.getState();
  if (session && session.user.id !== userId) useOfflineStore.setState(EMPTY, true);
}
