import type { FieldView, Id, Lookups, ResponseOf } from "@gripboard/contract";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Session } from "../../session/session.ts";
import type { Brief } from "./news.ts";

type Kept = {
  session?: Session;
  lookups?: Lookups;
  maps?: ResponseOf<"listMaps">;
  view?: FieldView;
  /** The job as the crew last acknowledged it. */
  seen?: Brief | null;
  /** The measurement tasks that the crew has acknowledged. */
  seenTaskIds: Id[];
  /** The task whose results are being typed. It is stored so that the form stays open if the task is withdrawn. */
  answering?: FieldView["measurements"][number];
  /**
   * The server's time minus the phone's, so that what the crew does offline gets the right time even if the phone's
   * clock is wrong.
   */
  clockOffsetMs: number;
  sharesPosition: boolean;
};

const NOTHING: Kept = { seenTaskIds: [], clockOffsetMs: 0, sharesPosition: false };

/**
 * Everything that the field page needs to open without a connection, kept in localStorage. Changing a field means
 * raising `version`, which discards what phones have stored.
 */
export const useKept = create<Kept>()(persist(() => NOTHING, { name: "field", version: 1, migrate: () => NOTHING }));

/**
 * Clears the stored data unless it belongs to this user, because a job's personal details must not outlast the sign-in.
 */
export function forgetUnlessOf(userId: Id | null): void {
  const { session } = useKept.getState();
  if (session && session.user.id !== userId) useKept.setState(NOTHING, true);
}
