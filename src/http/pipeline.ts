import { recordAudit, type ScopedNote } from "../audit/recorder.ts";
import { servicesOf } from "../env.ts";
import { stepUpProblem } from "../model/assurance.ts";
import type { Denial } from "../model/audit-row.ts";
import { toHex } from "../model/encoding.ts";
import { Problem } from "../model/problem.ts";
import { sha256Hex } from "../runtime/digest.ts";
import { readCapped } from "../runtime/read-capped.ts";
import { Call, type HttpContext } from "./call.ts";
import { authenticateBesideGate } from "./early-gate.ts";
import { LazyInput } from "./input.ts";
import { DEFAULT_BODY_LIMIT, type Operation, takesPrincipal } from "./operation.ts";
import { limitAnonymous } from "./rate-limits.ts";
import type { JsonReply } from "./reply.ts";

/** The way of every request: authenticate, gate, validate, handle, audit. */
export async function serve(http: HttpContext, operation: Operation): Promise<Response | JsonReply> {
  const call = new Call(http, operation, servicesOf(http.env));
  http.set("call", call);
  try {
    const response = await admitAndHandle(call);
    const isRecorded = !call.audited && !operation.auditOnlyFailures;
    audit(call, isRecorded ? {} : undefined);
    return response;
  } catch (error) {
    audit(call, call.audited ? undefined : failureNote(error));
    throw error;
  }
}

async function admitAndHandle(call: Call): Promise<Response | JsonReply> {
  const { http, operation, services } = call;
  if (operation.withoutSpiceDb && !services.config.spicedb) {
    throw new Problem(operation.withoutSpiceDb, "This deployment has no SpiceDB configured");
  }
  const bytes = operation.body && (await readCapped(http.req.raw.body, operation.bodyLimit ?? DEFAULT_BODY_LIMIT));
  if (operation.gate === "public") await limitAnonymous(call);
  const input = new LazyInput(http, operation, bytes);
  if (takesPrincipal(operation)) await authenticateBesideGate(call, input);
  if (operation.about) call.audit(operation.about(http.req.param()));
  const stepUp = operation.assurance && stepUpProblem(operation.assurance(services.config), call.principal);
  if (stepUp) throw stepUp;

  const granted = typeof operation.gate === "function" ? await operation.gate(input)(call) : undefined;
  const { params, query, body } = input;
  if (operation.response.status === 201) await readIdempotencyKey(call, bytes);

  const output = await operation.handle(call, { params, query, body, granted });
  if (output instanceof Response) return output;
  const { status } = operation.response;
  return output === undefined ? new Response(null, { status }) : { status, json: JSON.stringify(output) };
}

async function readIdempotencyKey(call: Call, body: Uint8Array = new Uint8Array()): Promise<void> {
  const key = call.http.req.header("Idempotency-Key");
  if (key === undefined) return;
  if (!/^[ -~]{1,255}$/.test(key)) {
    throw new Problem("invalid_idempotency_key", "Idempotency-Key: must be 1 to 255 printable ASCII characters");
  }
  const { pathname, search } = new URL(call.http.req.url);
  call.idempotency = {
    key: await sha256Hex(`${call.actor?.id} ${call.operation.id} ${key}`),
    // Keyed, because a body can hold an email that a plain hash would confirm.
    requestHash: await call.services.signer.sign("idempotency", `${pathname}${search} ${toHex(body)}`),
  };
}

function audit(call: Call, outcome: Partial<ScopedNote> | undefined): void {
  const { scopeId } = call.note;
  const relation = call.operation.audit;
  const notes = [...call.furtherNotes];
  if (outcome && relation && scopeId) {
    call.audit(outcome);
    notes.push({ ...call.note, scopeId, relation });
  }
  if (notes.length > 0) call.defer(recordAudit(call.services, call.env.OUTBOX, call.origin, notes));
}

/** Load shedding is not audited: that would add a write for each request turned away. */
function failureNote(error: unknown): Partial<ScopedNote> | undefined {
  if (!(error instanceof Problem)) return { outcome: "internal_error" };
  const { code, status, extras } = error;
  if (code === "scope_busy" || code === "rate_limited") return undefined;
  if (status >= 500) return { outcome: "internal_error", context: { code } };
  if (status === 404) return { outcome: "not_found", context: { code } };
  if (status !== 401 && status !== 403)
    return { outcome: "invariant_violation", context: { code, fields: extras.fields } };
  const { denial, relation } = (extras.members ?? {}) as { denial?: Denial; relation?: string };
  return { outcome: "permission_denied", reason: denial, context: { code, missing_relation: relation } };
}
