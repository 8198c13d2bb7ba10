/** A fault in how the program was started. Its message says what to do, and is shown without a stack trace. */
export class OperatorError extends Error {}
