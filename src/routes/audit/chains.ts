import type * as z from "zod";
import { hasChain } from "../../db/audit-reads.ts";
import { findDomain } from "../../db/domains.ts";
import type { Call } from "../../http/call.ts";
import { Id } from "../../http/fields.ts";
import { onScope } from "../../http/gates.ts";
import type { Gate } from "../../http/operation.ts";
import { Problem, type ProblemCode } from "../../model/problem.ts";
import { PLATFORM_OBJECT, PLATFORM_SCOPE } from "../../model/scope.ts";

/** Every audit operation exists for a Domain's chain and for the platform's. */
export interface Chain {
  /** Goes into the operation's id. */
  infix: "" | "Platform";
  path: string;
  owner: string;
  params: { domain_id?: z.ZodType<string> };
  problems: ProblemCode[];
}

export const CHAINS: Chain[] = [
  {
    infix: "",
    path: "/v1/domains/{domain_id}/audit",
    owner: "a Domain's",
    params: { domain_id: Id },
    problems: ["domain_not_found"],
  },
  { infix: "Platform", path: "/v1/platform/audit", owner: "the platform's", params: {}, problems: [] },
];

/** Grants the chain's scope id. A deleted Domain's chain passes to whoever has the permission on the platform. */
export function onChain(permission: "auditor" | "manage", params: { domain_id?: unknown }): Gate<string> {
  const domainId = params.domain_id as string | undefined;
  const onItsScope = onScope(permission, domainId ?? PLATFORM_SCOPE);
  const gate: Gate<string> = async (call) => {
    try {
      await onItsScope(call);
    } catch (refusal) {
      if (!(refusal instanceof Problem && domainId && (await inheritsChain(call, permission, domainId)))) throw refusal;
    }
    return domainId ?? PLATFORM_SCOPE;
  };
  gate.opensWith = onItsScope.opensWith;
  return gate;
}

async function inheritsChain(
  { authorizer, services: { db } }: Call,
  permission: string,
  domainId: string,
): Promise<boolean> {
  if (!(await authorizer.allows({ resource: PLATFORM_OBJECT, permission, scopeId: PLATFORM_SCOPE }))) return false;
  return !(await findDomain(db, domainId)) && hasChain(db, domainId);
}
