export type EngineRequest = { sql: string; bindings: unknown[] };

export type EngineResult = { rows: unknown[]; affectedRows?: number };

export type EngineFault = { message: string; code?: string; detail?: string; table?: string; constraint?: string };

/** The engine sends one reply when it has opened, and then one for each request. */
export type EngineReply = { result: EngineResult; inTransaction: boolean } | { fault: EngineFault; fatal: boolean };
