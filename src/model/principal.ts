export type PrincipalKind = "user" | "service";

/** Who did something, as much as the audit trail and the commands need to know. */
export interface Actor {
  kind: PrincipalKind | "node";
  id: string;
  scopeId: string;
  /** The pseudonym it has in its own scope, if one is stored. */
  pseudonym?: string;
}

/** How a token came to be. A `service_grant` token cannot mint or rotate tokens. */
export type TokenOrigin = "issued" | "device_grant" | "service_grant";

export type Credential =
  | { type: "session"; id: string; expiresAt: Date }
  | { type: "token"; id: string; expiresAt: Date; origin: TokenOrigin; sunsetAt?: Date };

/** What a permission check needs to be sure that it sees every answered revocation. */
export interface Freshness {
  zedToken?: string;
  /** Scopes in which a removal is committed but not yet in SpiceDB. */
  unsettledScopes: string[];
}

export interface Principal extends Actor {
  kind: PrincipalKind;
  pseudonym: string;
  displayName: string;
  email?: string;
  acr: string[];
  amr: string[];
  credential: Credential;
  freshness: Freshness;
}

/** The principal's id in SpiceDB. */
export function subjectRef({ kind, id }: { kind: PrincipalKind; id: string }): string {
  return `${kind === "user" ? "user" : "serviceaccount"}:${id}`;
}
