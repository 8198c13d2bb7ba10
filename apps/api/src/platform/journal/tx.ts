import type {
  AuditEvent,
  Entities,
  EntityName,
  EventOf,
  Fields,
  Id,
  Instant,
  MessageArgs,
  NewEntity,
  RecordName,
} from "@gripboard/contract";
import { incidentIdOf, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { earliest, latest } from "../clock.ts";
import { isLockTimeout } from "../database/faults.ts";
import { type Db, insertRows, rowsOf, toRow } from "../database/sql.ts";
import { badField } from "../refusal.ts";
import { changesIn } from "./changes.ts";
import { affectsLifespan, trackLifespans } from "./lifespans.ts";
import { splitPrivate } from "./privacy.ts";
import { hasLaterSample } from "./series.ts";
import { getEntities, getEntity, insertEntity, tableOf, updateEntity, withDefaults } from "./tables.ts";
import { refuseIfChangeUnseen, refuseIfNewVersionUnseen } from "./unseen-changes.ts";

type Event = `${EntityName | RecordName}.${string}`;

type Entry = { id: Id; fields: Fields; observedAt: Instant; incidentId?: Id | null; overtaken?: string[] };

/** A sender's clock may be this far off before its time is refused. */
export const CLOCK_SKEW_MS = MINUTE_MS;

/** The earliest time that a request may claim, with the error for one that claims an earlier time. */
export type EarliestTime = { instant: Instant | null | undefined; error: MessageArgs };

export const notBefore = (instant: Instant | null | undefined, ...error: MessageArgs): EarliestTime => ({
  instant,
  error,
});

/** Who sends a command, and what the request's headers say about it. */
export type Sender = {
  userId: Id | null;
  /** The services whose teams this user may send, if not all. */
  services?: string[] | null;
  /** The name of the other system that acts with this user's token. */
  system?: string;
  /** When the request arrived, which can be a while before its command runs. */
  arrivedAt?: Instant;
  seenSeq?: number;
  isTimeToTheMinute?: boolean;
};

/** A command's transaction. Each change updates the entity's table and the journal together, so they can't disagree. */
export class Tx {
  readonly db: Db;
  readonly now: Instant;
  readonly sender: Sender;
  /** Whether something that this command recorded lies before a later entry, which stays the current value. */
  isSuperseded = false;
  /** Whether this command has put something in the outbox, which must then go out straight after the commit. */
  hasOutgoing = false;
  readonly #isBehind: boolean;
  /** Where within its minute each time that was typed without seconds has been put. */
  readonly #placedTimes = new Map<Instant, Instant>();

  /** `isBehind` means that the clock is behind the journal, which may then hold entries from after `now`. */
  constructor(db: Db, now: Instant, sender: Sender, isBehind = false) {
    this.#isBehind = isBehind;
    this.db = db;
    this.now = now;
    this.sender = sender;
  }

  /** The time of a call or a signal that doesn't give its own, however long it has had to wait. */
  get arrivedAt(): Instant {
    return earliest(this.sender.arrivedAt ?? this.now, this.now);
  }

  /** Does some of the command's work, unless that needs a row that is locked. Returns whether it was done. */
  async unlessLocked(work: () => Promise<unknown>): Promise<boolean> {
    await this.db.raw("savepoint unless_locked");
    const isDone = await work().then(
      () => true,
      async (error) => {
        if (!isLockTimeout(error)) throw error;
        await this.db.raw("rollback to unless_locked");
        return false;
      },
    );
    await this.db.raw("release unless_locked");
    return isDone;
  }

  /** When something happened, according to a request: never in the future, and now if it doesn't say. */
  happenedAt(claimed: Instant | undefined, path: string): Instant {
    if (!claimed) return this.now;
    if (Date.parse(claimed) > Date.parse(this.now) + CLOCK_SKEW_MS) throw badField(path, "in-the-future");
    return earliest(this.#placedTimes.get(claimed) ?? claimed, this.now);
  }

  /** As `happenedAt`, for an `observedAt` that must not lie before some other instants. */
  happenedAfter(claimed: Instant | undefined, ...limits: (EarliestTime | undefined)[]): Instant {
    for (const limit of limits) this.placeAfter(claimed, limit?.instant);
    const at = this.happenedAt(claimed, "observedAt");
    for (const limit of limits) {
      if (claimed && limit?.instant && at < limit.instant) throw badField("observedAt", ...limit.error);
    }
    return at;
  }

  /** The end of the minute that a request's time stands for, if it was typed without seconds. */
  endOfTypedMinute(claimed: Instant | undefined): Instant | undefined {
    const isRough = claimed && this.sender.isTimeToTheMinute && Date.parse(claimed) % MINUTE_MS === 0;
    return isRough ? instantAt(Date.parse(claimed) + MINUTE_MS) : undefined;
  }

  /** Keeps a time that was typed without seconds from landing before something that happened in that same minute. */
  placeAfter(claimed: Instant | undefined, instant: Instant | null | undefined): void {
    const end = this.endOfTypedMinute(claimed);
    if (claimed && end && instant && instant < end)
      this.#placedTimes.set(claimed, latest(this.#placedTimes.get(claimed) ?? claimed, instant));
  }

  /** Returns the acting user, in the form in which records store their author. */
  async author(): Promise<{ authorId: Id | null; author: string | null }> {
    const user = await this.db("users").where({ id: this.sender.userId }).first("name");
    return { authorId: this.sender.userId, author: user?.name ?? null };
  }

  get<Name extends EntityName>(name: Name, id: Id): Promise<Entities[Name]> {
    return getEntity(this.db, name, id);
  }

  async create<Name extends EntityName>(
    name: Name,
    event: EventOf<Name>,
    fields: NewEntity<Name>,
    observedAt = this.now,
  ): Promise<Entities[Name]> {
    const entity = await this.get(name, await insertEntity(this.db, name, withDefaults(name, fields)));
    await trackLifespans(this.db, name, [entity], this.now);
    await refuseIfNewVersionUnseen(this.db, this.sender, name, entity);
    if (observedAt < this.now) this.isSuperseded ||= await hasLaterSample(this.db, name, entity, observedAt);
    await this.#append(event, { id: entity.id, fields: entity, observedAt, incidentId: incidentIdOf(name, entity) });
    return entity;
  }

  /** Creates many entities in a few statements. They must have no geometry, and belong to no series. */
  async createAll<Name extends EntityName>(
    name: Name,
    event: EventOf<Name>,
    list: NewEntity<Name>[],
    observedAt = this.now,
  ): Promise<Entities[Name][]> {
    if (list.length === 0) return [];
    const ids = await insertRows(
      this.db,
      tableOf(name),
      list.map((fields) => withDefaults(name, fields)),
    );
    const entities = await getEntities(this.db, name, ids);
    await trackLifespans(this.db, name, entities, this.now);
    const rows = entities.map((entity) =>
      this.#rowOf(event, { id: entity.id, fields: entity, observedAt, incidentId: incidentIdOf(name, entity) }),
    );
    await insertRows(this.db, "journal", rows, "seq");
    return entities;
  }

  /** A backdated change is added to the history, but doesn't overwrite fields that a later change has set. */
  async change<Name extends EntityName>(
    name: Name,
    event: EventOf<Name>,
    id: Id,
    changes: Partial<Entities[Name]>,
    observedAt = this.now,
  ): Promise<Entities[Name]> {
    const fields: Fields = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
    const setLater = observedAt < this.now || this.#isBehind ? await this.#fieldsSetAfter(name, id, observedAt) : [];
    const current = Object.entries(fields).filter(([field]) => !setLater.includes(field));
    await updateEntity(this.db, name, id, Object.fromEntries(current));

    const entity = await this.get(name, id);
    if (affectsLifespan(name, fields)) await trackLifespans(this.db, name, [entity], this.now);
    const overtaken = setLater.filter((field) => field in fields);
    this.isSuperseded ||= overtaken.length > 0;
    await this.#append(event, { id, fields, observedAt, overtaken, incidentId: incidentIdOf(name, entity) });
    return entity;
  }

  /** Like `change`, but only for the fields that differ. If none differ, nothing is recorded. */
  async edit<Name extends EntityName>(
    name: Name,
    event: EventOf<Name>,
    entity: Entities[Name],
    edits: Partial<Entities[Name]>,
    observedAt = this.now,
  ): Promise<void> {
    const changes = changesIn(edits, entity);
    if (Object.keys(changes).length > 0) await this.change(name, event, entity.id, changes, observedAt);
  }

  /**
   * Makes the same change to many entities. Unless it is backdated or must be checked against what the sender has seen,
   * that takes a few statements however many they are, so that the lock is soon free again.
   */
  async changeAll<Name extends EntityName>(
    name: Name,
    event: EventOf<Name>,
    entities: Entities[Name][],
    changes: Partial<Entities[Name]>,
    atOf: (entity: Entities[Name]) => Instant = () => this.now,
  ): Promise<void> {
    const needsCare = this.#isBehind || this.sender.seenSeq !== undefined || affectsLifespan(name, changes);
    const isPlain = (entity: Entities[Name]) => !needsCare && atOf(entity) === this.now;
    for (const entity of entities)
      if (!isPlain(entity)) await this.change(name, event, entity.id, changes, atOf(entity));

    const plain = entities.filter(isPlain);
    if (plain.length === 0) return;
    const ids = plain.map(({ id }) => id);
    await this.db(tableOf(name)).whereRaw("id = any(?)", [ids]).update(toRow(this.db, changes));
    const rows = plain.map((entity) =>
      this.#rowOf(event, {
        id: entity.id,
        fields: changes,
        observedAt: this.now,
        incidentId: incidentIdOf(name, entity),
      }),
    );
    await insertRows(this.db, "journal", rows, "seq");
  }

  /** Records a change to something that is audited but not replayed. */
  audit(event: AuditEvent, id: Id, fields: Fields = {}): Promise<void> {
    return this.#append(event, { id, fields, observedAt: this.now });
  }

  /** As `audit`, with a part that no reader gets. Gives the number of the entry. */
  async auditWithProof(event: AuditEvent, fields: Fields, privateData: Fields): Promise<number> {
    const row = { ...this.#rowOf(event, { id: 0, fields, observedAt: this.now }), privateData };
    const [{ seq }] = await this.db("journal").insert(row, "seq");
    return seq;
  }

  async #append(event: Event, entry: Entry): Promise<void> {
    const row = this.#rowOf(event, entry);
    await refuseIfChangeUnseen(this.db, this.sender, row.entity, entry.id, entry.fields);
    await this.db("journal").insert(row);
  }

  #rowOf(event: Event, { id, fields, observedAt, incidentId, overtaken }: Entry) {
    const entity = event.slice(0, event.indexOf("."));
    return {
      ...splitPrivate(entity, fields),
      event,
      entity,
      entityId: id,
      incidentId,
      overtaken: overtaken?.length ? overtaken : null,
      actorId: this.sender.userId,
      system: this.sender.system,
      observedAt,
      recordedAt: this.now,
    };
  }

  async #fieldsSetAfter(entity: EntityName, id: Id, observedAt: Instant): Promise<string[]> {
    const rows = await rowsOf<{ field: string }>(
      this.db,
      `select distinct jsonb_object_keys(data || coalesce(private_data, '{}')) as field
       from journal where entity = :entity and entity_id = :id and observed_at > :observedAt`,
      { entity, id, observedAt },
    );
    return rows.map(({ field }) => field);
  }
}
