import type { Context } from "hono";
import type { AuditNote, Origin } from "../audit/entry.ts";
import type { ScopedNote } from "../audit/recorder.ts";
import { Authorizer } from "../authz/authorizer.ts";
import type { EarlyCheck } from "../authz/early-check.ts";
import type { Command, Idempotency } from "../do/command.ts";
import { dispatch } from "../do/dispatch.ts";
import type { Env } from "../env.ts";
import type { Actor, Principal } from "../model/principal.ts";
import { Problem } from "../model/problem.ts";
import { describeError, log } from "../runtime/log.ts";
import type { Services } from "../services.ts";
import type { Operation } from "./operation.ts";

export type HttpEnv = { Bindings: Env; Variables: { correlationId: string; call?: Call; code?: string } };
export type HttpContext = Context<HttpEnv>;

/** One request to one operation. */
export class Call {
  readonly http: HttpContext;
  readonly operation: Operation;
  readonly services: Services;
  /** Entries to record besides the call's own. */
  readonly furtherNotes: ScopedNote[] = [];
  /** The call's own entry so far. None is recorded until it has a scope. */
  note: Partial<ScopedNote> = {};
  /** Who is calling, when that is not a principal: a Node, or a service whose grant is being checked. */
  actor: Actor | undefined;
  idempotency: Idempotency | undefined;
  earlyCheck: EarlyCheck | undefined;
  /** A command committed the call's own entry, or it was a replay of one that had. */
  audited = false;
  /** The last command's result came from an earlier request with the same Idempotency-Key. */
  replayed = false;
  headersSoFar: Headers | undefined;
  #principal: Principal | undefined;
  #authorizer: Authorizer | undefined;

  constructor(http: HttpContext, operation: Operation, services: Services) {
    this.http = http;
    this.operation = operation;
    this.services = services;
  }

  /** Sent with the response, whether it is a success or a problem. */
  get headers(): Headers {
    this.headersSoFar ??= new Headers();
    return this.headersSoFar;
  }

  get env(): Env {
    return this.http.env;
  }

  /** Set by Cloudflare, which overwrites whatever the client sent. */
  get clientIp(): string | undefined {
    return this.http.req.header("CF-Connecting-IP");
  }

  get principal(): Principal {
    if (!this.#principal) throw unauthenticated("Send a bearer token or sign in");
    return this.#principal;
  }

  get authorizer(): Authorizer {
    this.#authorizer ??= new Authorizer(this.services, this.principal, this.clientIp, this.earlyCheck);
    return this.#authorizer;
  }

  get origin(): Origin {
    const userAgent = this.http.req.header("User-Agent")?.slice(0, 256).toWellFormed();
    return { actor: this.actor, correlationId: this.http.get("correlationId"), ip: this.clientIp, userAgent };
  }

  signIn(principal: Principal): void {
    const { kind, id, scopeId, pseudonym } = principal;
    this.#principal = principal;
    this.actor = { kind, id, scopeId, pseudonym };
    this.audit({ scopeId });
  }

  /** Amends the call's own audit entry; contexts merge. */
  audit(amendment: Partial<ScopedNote>): void {
    this.note = { ...this.note, ...amendment, context: { ...this.note.context, ...amendment.context } };
  }

  /** Runs the call's mutation in the scope's object, which commits the call's audit entry with it. */
  async execute<Input, Result>(command: Command<Input, Result>, scopeId: string, input: Input): Promise<Result> {
    const { object, context } = this.note;
    const audit = { relation: this.operation.audit ?? command.name, object, context };
    const request = { scopeId, input, origin: this.origin, audit, idempotency: this.idempotency };
    const { result, replayed } = await dispatch(this.env, command, request);
    this.audited = true;
    this.replayed = replayed;
    if (replayed) this.headers.set("Idempotent-Replayed", "true");
    return result;
  }

  /** Runs a mutation that is a side effect of the call, under an audit entry of its own. */
  async executeAside<Input, Result>(
    command: Command<Input, Result>,
    scopeId: string,
    input: Input,
    audit: AuditNote = { relation: command.name },
  ): Promise<Result> {
    return (await dispatch(this.env, command, { scopeId, input, origin: this.origin, audit })).result;
  }

  /** Lets work finish after the response has gone. */
  defer(work: Promise<unknown>): void {
    const correlationId = this.http.get("correlationId");
    this.http.executionCtx.waitUntil(
      work.catch((error: unknown) => {
        log("warn", "deferred work failed", { correlation_id: correlationId, error: describeError(error) });
      }),
    );
  }
}

export function unauthenticated(detail: string): Problem {
  return new Problem("unauthenticated", detail, { headers: { "WWW-Authenticate": "Bearer" } });
}
