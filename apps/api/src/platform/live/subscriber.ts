import {
  CLOSE_SIGNED_OUT,
  ENTITIES,
  isEntityName,
  isRecordName,
  type LiveMessage,
  may,
  RECORDS,
} from "@gripboard/contract";
import type { WebSocket } from "ws";
import type { Principal } from "../access/credentials.ts";
import { type JournalEntry, presentEntry } from "../journal/entries.ts";
import { seesEntity } from "../journal/privacy.ts";

/** A client this far behind is cut off. It loses nothing, since it resumes from its last number. */
const MAX_UNSENT_BYTES = 8 * 2 ** 20;

function concernsCrew({ entity, id, incidentId, data }: JournalEntry, who: Principal): boolean {
  if (!isEntityName(entity)) return isRecordName(entity) && RECORDS[entity].phones === "all";
  if (ENTITIES[entity].phones === "all") return true;
  const teamId = entity === "team" ? id : data.teamId;
  return (who.teamId !== null && teamId === who.teamId) || (incidentId !== null && incidentId === who.incidentId);
}

/** One client of the live feed, and how far in the journal it has got. */
export class Subscriber {
  readonly socket: WebSocket;
  /** A phone on a thin line gets only what bears on its own team's job, and no positions. */
  readonly crewOnly: boolean;
  seq: number;
  #who: Principal;

  constructor(socket: WebSocket, who: Principal, seq: number, crewOnly: boolean) {
    this.crewOnly = crewOnly;
    this.socket = socket;
    this.#who = who;
    this.seq = seq;
  }

  get secretHash(): string {
    return this.#who.secretHash;
  }

  /** `who` must have been read after the entries were, so that nothing is shown on a right that has since ended. */
  deliver(entries: JournalEntry[], who: Principal | undefined): void {
    if (!who || !may(who, "read")) {
      this.socket.close(CLOSE_SIGNED_OUT, "Signed out");
      return;
    }
    // A crew sees the private details of its own incident. Entries that it already had must then be read again.
    let seesOtherDetails = who.incidentId !== this.#who.incidentId;
    const hasOtherTeam = who.teamId !== this.#who.teamId;
    const hasOtherRole = who.role !== this.#who.role;
    this.#who = who;
    for (const entry of entries) {
      if (entry.seq <= this.seq) continue;
      this.seq = entry.seq;
      if (seesEntity(who, entry.entity) && (!this.crewOnly || concernsCrew(entry, who)))
        this.send(presentEntry(entry, who));
      seesOtherDetails ||= /\.(attached|moved)$/.test(entry.event) && entry.incidentId === who.incidentId;
    }
    if (hasOtherRole || (who.role === "field" && seesOtherDetails) || (this.crewOnly && hasOtherTeam))
      this.send({ type: "reset" });
  }

  send(message: LiveMessage | string): void {
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(typeof message === "string" ? message : JSON.stringify(message));
  }

  /** Resolves once all that was sent has left, so that catching up goes no faster than the client reads. */
  drained(): Promise<void> {
    return new Promise((resolve) => this.socket.ping(undefined, undefined, () => resolve()));
  }
}
