import Flatbush from "flatbush";

/*
 * A value with large arrays as one buffer, which can be stored, and which any number of threads can read without a
 * copy. It holds the length of a JSON text, that text, and then the bytes of each array. The text is the value, with a
 * note of where each array lies in place of it.
 */

/** `value` is never set. It only tells the type that the buffer holds. */
export type Shared<Value> = SharedArrayBuffer & { value?: Value };

const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array, Uint8Array };

type Column = InstanceType<(typeof ARRAY_TYPES)[keyof typeof ARRAY_TYPES]>;

type ArrayNote = { arrayType: keyof typeof ARRAY_TYPES | "Flatbush"; start: number; length: number };

const isColumn = (value: unknown): value is Column => Object.values(ARRAY_TYPES).some((type) => value instanceof type);

const LENGTH_BYTES = 8;

/** An array of doubles must start at a multiple of eight bytes. */
const aligned = (bytes: number) => Math.ceil(bytes / 8) * 8;

export function share<Value>(whole: Value): Shared<Value> {
  const parts: { start: number; bytes: Uint8Array }[] = [];
  let size = 0;
  const json = JSON.stringify(whole, (_key, value: unknown) => {
    const array = value instanceof Flatbush ? new Uint8Array(value.data) : value;
    if (!isColumn(array)) return value;
    const start = size;
    parts.push({ start, bytes: new Uint8Array(array.buffer, array.byteOffset, array.byteLength) });
    size += aligned(array.byteLength);
    return { arrayType: value instanceof Flatbush ? "Flatbush" : array.constructor.name, start, length: array.length };
  });
  const text = new TextEncoder().encode(json);
  const arraysStart = LENGTH_BYTES + aligned(text.length);
  const shared = new Uint8Array(new SharedArrayBuffer(arraysStart + size));
  new DataView(shared.buffer).setUint32(0, text.length);
  shared.set(text, LENGTH_BYTES);
  for (const { start, bytes } of parts) shared.set(bytes, arraysStart + start);
  return shared.buffer;
}

const isArrayNote = (value: unknown): value is ArrayNote => value instanceof Object && "arrayType" in value;

export function openShared<Value>(shared: Shared<Value>): Value {
  const textLength = new DataView(shared).getUint32(0);
  const arraysStart = LENGTH_BYTES + aligned(textLength);
  const json = new TextDecoder().decode(new Uint8Array(shared, LENGTH_BYTES, textLength).slice());
  return JSON.parse(json, (_key, value: unknown) => {
    if (!isArrayNote(value)) return value;
    const { arrayType, start, length } = value;
    return arrayType === "Flatbush"
      ? Flatbush.from(shared, arraysStart + start)
      : Reflect.construct(ARRAY_TYPES[arrayType], [shared, arraysStart + start, length]);
  });
}
