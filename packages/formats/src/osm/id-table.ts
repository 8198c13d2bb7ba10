const SHARD_BITS = 8;
const FIRST_CAPACITY = 16;
const MAX_LOAD = 0.8;
const GROWTH = 1.5;
const FREE = 0;

type Shard = { count: number; ids: Float64Array; values: Int32Array };

/**
 * The finaliser of MurmurHash3. Ids are mostly consecutive, and would form long clusters under linear probing without
 * it.
 */
function hashOf(id: number): number {
  let hash = id ^ Math.imul(id / 2 ** 32, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

const shardIndex = (hash: number) => hash & (2 ** SHARD_BITS - 1);

/** Finds the slot that holds the id, or else the free slot where it would go. */
function slotOf({ ids }: Shard, id: number, hash: number): number {
  let slot = (hash >>> SHARD_BITS) % ids.length;
  while (ids[slot] !== id && ids[slot] !== FREE) slot = slot + 1 === ids.length ? 0 : slot + 1;
  return slot;
}

/**
 * A hash table from ids other than 0 to a few 32-bit integers. A `Map` takes several times the memory, holds only
 * 2^24 entries and stalls while it grows; this one grows a shard at a time.
 */
export class IdTable {
  size = 0;
  readonly #width: number;
  readonly #shards = new Array<Shard | undefined>(2 ** SHARD_BITS).fill(undefined);

  /** `width` is the number of integers stored for each id. With 0, the table is a set. */
  constructor(width: 0 | 2) {
    this.#width = width;
  }

  has(id: number): boolean {
    const hash = hashOf(id);
    const shard = this.#shards[shardIndex(hash)];
    return shard !== undefined && shard.ids[slotOf(shard, id, hash)] !== FREE;
  }

  get(id: number): [number, number] | null {
    const hash = hashOf(id);
    const shard = this.#shards[shardIndex(hash)];
    if (!shard) return null;
    const slot = slotOf(shard, id, hash);
    return shard.ids[slot] === FREE ? null : [shard.values[slot * 2] ?? 0, shard.values[slot * 2 + 1] ?? 0];
  }

  /** Returns false, and changes nothing, if the id is already in the table. */
  add(id: number, first = 0, second = 0): boolean {
    const hash = hashOf(id);
    let shard = this.#shards[shardIndex(hash)];
    if (!shard || shard.count >= shard.ids.length * MAX_LOAD) {
      shard = this.#grown(shard);
      this.#shards[shardIndex(hash)] = shard;
    }
    const slot = slotOf(shard, id, hash);
    if (shard.ids[slot] !== FREE) return false;
    this.#put(shard, slot, id, first, second);
    this.size++;
    return true;
  }

  #put(shard: Shard, slot: number, id: number, first = 0, second = 0): void {
    shard.count++;
    shard.ids[slot] = id;
    if (this.#width === 0) return;
    shard.values[slot * 2] = first;
    shard.values[slot * 2 + 1] = second;
  }

  #grown(old: Shard | undefined): Shard {
    const capacity = old ? Math.ceil(old.ids.length * GROWTH) : FIRST_CAPACITY;
    const shard = { count: 0, ids: new Float64Array(capacity), values: new Int32Array(capacity * this.#width) };
    old?.ids.forEach((id, slot) => {
      if (id === FREE) return;
      this.#put(shard, slotOf(shard, id, hashOf(id)), id, old.values[slot * 2], old.values[slot * 2 + 1]);
    });
    return shard;
  }
}
