import {
  CLOSE_SIGNED_OUT,
  ENTITIES,
  isEntityName,
  isRecordName,
  type LiveMessage,
  mayUse,
  RECORDS,
  routes,
} from "@gripboard/contract";
import type { WebSocket } from "ws";
import type { Principal } from "../access/credentials.ts";
import { type JournalEntry, presentEntry } from "../journal/entries.ts";
import { isInvitedTo } from "../journal/partners.ts";
import { seesEntry } from "../journal/privacy.ts";
import type { Verdict, Watch } from "./watch.ts";

/** A client with this much unsent data is disconnected. It loses nothing, since it resumes from its last entry. */
const MAX_UNSENT_BYTES = 8 * 2 ** 20;

/** The feed keeps an overview up to date, and is open to the same readers. */
export const mayFollow = (who: Principal): boolean => mayUse(who, routes.getOverview) && !who.mustEnrol;

/** When this differs, a client holds more or less than it may see. */
const rightsKey = ({ role, services, emergencies, invitations }: Principal) =>
  JSON.stringify([role, services, emergencies, invitations]);

function concernsCrew({ entity, id, incidentId, data }: JournalEntry, who: Principal): boolean {
  if (!isEntityName(entity)) return isRecordName(entity) && RECORDS[entity].phones === "all";
  if (ENTITIES[entity].phones === "all") return true;
  const teamId = entity === "team" ? id : data.teamId;
  if (who.teamId !== null && teamId === who.teamId) return true;
  if (ENTITIES[entity].phones === "team") return data.userId === who.userId;
  return incidentId !== null && incidentId === who.incidentId;
}

/** One client of the live feed, and how far in the journal it has got. */
export class Subscriber {
  readonly socket: WebSocket;
  /** A crew's phone may have a slow connection, so it gets no positions and only the entries that concern its team. */
  readonly crewOnly: boolean;
  /** Null for a client that watches every region. */
  readonly watch: Watch | null;
  seq: number;
  #who: Principal;

  constructor(
    socket: WebSocket,
    who: Principal,
    seq: number,
    { crewOnly, watch }: Pick<Subscriber, "crewOnly" | "watch">,
  ) {
    this.watch = watch;
    this.crewOnly = crewOnly;
    this.socket = socket;
    this.#who = who;
    this.seq = seq;
  }

  get secretHash(): string {
    return this.#who.secretHash;
  }

  get getsPositions(): boolean {
    return !this.crewOnly && this.#who.role !== "partner";
  }

  /** `who` must be loaded after the entries, so that nothing is sent under a permission that has since been revoked. */
  deliver(
    entries: JournalEntry[],
    who: Principal | undefined,
    verdictOn?: (entry: JournalEntry, watch: Watch) => Verdict,
  ): void {
    if (!who || !mayFollow(who)) {
      this.socket.close(CLOSE_SIGNED_OUT, "Signed out");
      return;
    }
    // A crew sees the private details of its own incident only, so it must reload when that incident changes.
    let visibleDetailsChanged = who.incidentId !== this.#who.incidentId;
    const teamChanged = who.teamId !== this.#who.teamId;
    let isStale = rightsKey(who) !== rightsKey(this.#who);
    this.#who = who;

    for (const entry of entries) {
      if (entry.seq <= this.seq) continue;
      this.seq = entry.seq;
      const verdict = this.watch ? verdictOn?.(entry, this.watch) : "send";
      // Erased words must leave the screens too.
      isStale ||= verdict === "reset" || entry.entity === "mentions";
      if (verdict !== "skip" && seesEntry(who, entry) && (!this.crewOnly || concernsCrew(entry, who)))
        this.send(presentEntry(entry, who));
      if (!/\.(attached|moved)$/.test(entry.event)) continue;
      visibleDetailsChanged ||= entry.incidentId === who.incidentId;
      isStale ||= entry.entity === "note" && isInvitedTo(who, entry.incidentId, "decisions");
    }
    if (isStale || (who.role === "field" && visibleDetailsChanged) || (this.crewOnly && teamChanged))
      this.send({ type: "reset" });
  }

  send(message: LiveMessage | string): void {
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(typeof message === "string" ? message : JSON.stringify(message));
  }

  /** Resolves once the send buffer is empty, so that catching up goes no faster than the client reads. */
  drained(): Promise<void> {
    return new Promise((resolve) => this.socket.ping(undefined, undefined, () => resolve()));
  }
}
