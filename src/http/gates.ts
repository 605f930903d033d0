import { MANAGE_PLATFORM, permissionDenied } from "../authz/authorizer.ts";
import type { Reader } from "../db/client.ts";
import { scopeOfObject } from "../db/objects.ts";
import { domainNotFound, type Problem, projectNotFound } from "../model/problem.ts";
import { PLATFORM_SCOPE, scopeObject } from "../model/scope.ts";
import type { Call } from "./call.ts";
import type { Gate } from "./operation.ts";

// A gate also says which chain the call is audited on, and about which object.

export function onPlatform(permission: string, object?: string): Gate {
  return onScope(permission, PLATFORM_SCOPE, object);
}

export function onDomain(permission: string, domainId: string, object?: string): Gate {
  return onScope(permission, domainId, object);
}

/** Asks before any read. A missing Domain looks like a forbidden one, except to a platform admin. */
export function onScope(permission: string, scopeId: string, object = scopeObject(scopeId)): Gate {
  const check = { resource: scopeObject(scopeId), permission, scopeId };
  const gate: Gate = async (call) => {
    call.audit({ scopeId, object });
    const decision = await call.authorizer.decide(check);
    if (decision === "allowed") return;
    const mayKnow = scopeId !== PLATFORM_SCOPE && (await isPlatformAdmin(call));
    if (mayKnow && !(await scopeOfObject(call.services.db, check.resource))) throw domainNotFound();
    throw permissionDenied(check, decision);
  };
  gate.opensWith = check;
  return gate;
}

/** A missing Project looks like a forbidden one, except to a platform admin. */
export function onProject(permission: string, projectId: string): Gate<{ domainId: string }> {
  return async (call) => {
    const resource = `project:${projectId}`;
    call.audit({ object: resource });
    const domainId = await scopeOfObject(call.services.db, resource);
    if (!domainId && (await isPlatformAdmin(call))) throw projectNotFound();
    if (domainId) auditIn(call, domainId);

    const decision = domainId && (await call.authorizer.decide({ resource, permission, scopeId: domainId }));
    if (domainId && decision === "allowed") return { domainId };
    throw permissionDenied(
      { resource, permission },
      decision === "caveat_violation" ? decision : "insufficient_relation",
    );
  };
}

export interface Located<Row> {
  /** `type:id`, for the audit entry. */
  object: string;
  find(db: Reader): Promise<Row | undefined>;
  /** The row's scope, and the object to check if that is not the scope itself. */
  home(row: Row): { scopeId: string; resource?: string };
  notFound(): Problem;
}

/**
 * For a row addressed by its id alone. From outside its scope, a forbidden row and a missing one look the same:
 * 404 to a Domain's principal, and 403 to the platform's. So an operator's 404 always means that the row is gone,
 * even while SpiceDB is being rebuilt and denies everything.
 */
export function onRow<Row>(permission: string, { object, find, home, notFound }: Located<Row>): Gate<Row> {
  return async (call) => {
    const hidden = (): Problem =>
      call.principal.scopeId === PLATFORM_SCOPE
        ? permissionDenied({ resource: "domain", permission }, "insufficient_relation")
        : notFound();
    call.audit({ object });
    const row = await find(call.services.db);
    if (!row) throw (await isPlatformAdmin(call)) ? notFound() : hidden();

    const { scopeId, resource = scopeObject(scopeId) } = home(row);
    auditIn(call, scopeId);
    const decision = await call.authorizer.decide({ resource, permission, scopeId });
    if (decision === "allowed") return row;
    throw scopeId === call.principal.scopeId ? permissionDenied({ resource, permission }, decision) : hidden();
  };
}

/** An outsider's entry stays on their own chain, as for a missing id: its absence there would show that this one exists. */
function auditIn(call: Call, scopeId: string): void {
  if (call.authorizer.canReach(scopeId)) call.audit({ scopeId });
}

/** Costs no round trip for a Domain's principal, who never is one. */
export function isPlatformAdmin(call: Call): Promise<boolean> {
  return call.authorizer.allows(MANAGE_PLATFORM);
}

/** Only an owner or a platform admin may grant or remove `owner`, or act as someone who holds it. */
export function requireOwner(call: Call, domainId: string): Promise<void> {
  return call.authorizer.require({ resource: scopeObject(domainId), permission: "own", scopeId: domainId });
}
