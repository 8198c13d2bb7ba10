/** The optional headers of a command, and of its answer. `docs/api.md` describes them. */
export const HEADERS = {
  idempotencyKey: "idempotency-key",
  /** The last journal entry that the sender has seen. */
  seenSeq: "gripboard-seen-seq",
  /** With the value `minute`, the command's time was typed without seconds. */
  timePrecision: "gripboard-time-precision",
  /** In an answer: the command went into the history, and a later entry stays the current value. */
  superseded: "gripboard-superseded",
} as const;
