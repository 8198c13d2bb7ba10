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
  /** The same for its measurement tasks. */
  seenTaskIds: Id[];
  /** The task whose results are being typed, which must outlast its withdrawal. */
  answering?: FieldView["measurements"][number];
  /** The phone's own clock may be wrong, and what the crew does offline must still get its true time. */
  clockOffsetMs: number;
  sharesPosition: boolean;
};

const NOTHING: Kept = { seenTaskIds: [], clockOffsetMs: 0, sharesPosition: false };

/** All that the field page needs to open without a connection. A release that changes its shape raises the version. */
export const useKept = create<Kept>()(persist(() => NOTHING, { name: "field", version: 1, migrate: () => NOTHING }));

/** A job has personal details, which stay on the phone no longer than its user's sign-in. */
export function forgetUnlessOf(userId: Id | null): void {
  const { session } = useKept.getState();
  if (session && session.user.id !== userId) useKept.setState(NOTHING, true);
}
