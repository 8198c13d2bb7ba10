/** The optional headers of a request, and of its answer. `docs/api.md` describes them. */
export const HEADERS = {
  idempotencyKey: "idempotency-key",
  /** The last journal entry that the sender has seen. */
  seenSeq: "gripboard-seen-seq",
  /** With the value `minute`, the command's time was typed without seconds. */
  timePrecision: "gripboard-time-precision",
  /** In an answer: the command went into the history, and a later entry stays the current value. */
  superseded: "gripboard-superseded",
  /** With the value `true`, a read only refreshes what a screen shows already, and may wait on a busy server. */
  poll: "gripboard-poll",
} as const;
