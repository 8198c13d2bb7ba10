import type { Id, TeamPosition } from "@gripboard/contract";
import type { JournalEntry } from "../journal/entries.ts";

/** What a client watches: one region, and some incidents wherever they are. */
export type Watch = { regionId: Id; incidentIds: Id[] };

/** With `reset`, something has come into the region of which the client lacks the earlier entries. */
export type Verdict = "send" | "skip" | "reset";

/** Decides who gets what. It reads the database once for a batch, however many clients there are. */
export type WatchFilter = {
  /** Refuses a region that doesn't exist. */
  check(watch: Watch): Promise<void>;
  forEntries(entries: JournalEntry[]): Promise<(entry: JournalEntry, watch: Watch) => Verdict>;
  /** Also gives the positions of teams that have come into view without moving. `seq` is the journal's last entry. */
  forMovements(moved: TeamPosition[], seq: number, watches: Watch[]): Promise<(watch: Watch) => TeamPosition[]>;
};
