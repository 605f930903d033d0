import type { Problem } from "../model/problem.ts";
import type { Change, ChangeRequest } from "./change.ts";

/**
 * A mutation of one scope. It may run more than once before it commits, so it must do nothing but read and
 * describe writes: no IdP call, no Argon2. Input and result cross an RPC boundary, and hold no secret.
 */
export interface Command<Input, Result> {
  name: string;
  run(change: Change, input: Input): Promise<Result>;
  /** What to answer when the named Postgres constraint refuses the commit. */
  conflicts?: Record<string, (input: Input) => Problem>;
  /**
   * Names what the command reads and writes that another run of it could too.
   * Waiting runs whose footprints do not meet are committed together.
   */
  footprint?(input: Input): string[];
  /**
   * For an edit: the fields that it sets whatever they held, which its footprint may then leave out.
   * Only runs that set the same fields go together. Each then answers with the row as it stands after its own write.
   */
  overwrites?(input: Input): string[];
}

export type AnyCommand = Command<never, unknown>;

export interface Idempotency {
  key: string;
  requestHash: string;
}

export interface CommandRequest<Input = unknown> extends ChangeRequest {
  input: Input;
  idempotency?: Idempotency;
}

export interface Committed<Result = unknown> {
  result: Result;
  /** The result is that of an earlier request with the same Idempotency-Key. */
  replayed: boolean;
}

export function command<Input, Result>(definition: Command<Input, Result>): Command<Input, Result> {
  return definition;
}
