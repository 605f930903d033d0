import { eq } from "drizzle-orm";
import type { Principal, TokenOrigin } from "../model/principal.ts";
import type { Db } from "./client.ts";
import { apiTokens } from "./schema/credentials.ts";

// Each lookup is the only query that a request makes before its gate, so it also brings what the gate needs.
// Their SQL is in migrations/0002_credential_lookups.sql.

interface Found {
  scope_id: string;
  pseudonym: string;
  display_name: string;
  email: string | null;
  acr: string[];
  amr: string[];
  expires_at: string;
  revoked_at: string | null;
  zed_token: string | null;
  unsettled_scopes: string[];
}

interface FoundSession extends Found {
  id: string;
  user_id: string;
}

interface FoundToken extends Found {
  token_hash: string;
  quick_check: string;
  origin: TokenOrigin;
  sunset_at: string | null;
  last_used_at: string | null;
  user_id: string | null;
  service_identity_id: string | null;
}

interface Lookup {
  expiresAt: Date;
  revokedAt: Date | null;
  holder: Omit<Principal, "kind" | "id" | "credential">;
}

export interface SessionLookup extends Lookup {
  id: string;
  userId: string;
}

export type TokenLookup = Lookup &
  Pick<
    typeof apiTokens.$inferSelect,
    "tokenHash" | "quickCheck" | "origin" | "sunsetAt" | "lastUsedAt" | "userId" | "serviceIdentityId"
  >;

export async function lookUpSession(db: Db, hash: string): Promise<SessionLookup | undefined> {
  const found = await lookUp<FoundSession>(db, "select plexsphere.look_up_session(decode($1, 'hex')) as found", hash);
  return found && { id: found.id, userId: found.user_id, ...lookupOf(found) };
}

export async function lookUpToken(db: Db, id: string): Promise<TokenLookup | undefined> {
  const found = await lookUp<FoundToken>(db, "select plexsphere.look_up_token($1) as found", id);
  if (!found) return undefined;
  return {
    tokenHash: found.token_hash,
    quickCheck: found.quick_check,
    origin: found.origin,
    sunsetAt: dateOf(found.sunset_at),
    lastUsedAt: dateOf(found.last_used_at),
    userId: found.user_id,
    serviceIdentityId: found.service_identity_id,
    ...lookupOf(found),
  };
}

export async function markTokenUsed(db: Db, id: string, now: Date): Promise<void> {
  await db.update(apiTokens).set({ lastUsedAt: now }).where(eq(apiTokens.id, id));
}

async function lookUp<Row>({ $client }: Db, query: string, key: string): Promise<Row | undefined> {
  return (await $client.query(query, [key]))[0]?.found ?? undefined;
}

function lookupOf(found: Found): Lookup {
  return {
    expiresAt: new Date(found.expires_at),
    revokedAt: dateOf(found.revoked_at),
    holder: {
      scopeId: found.scope_id,
      pseudonym: found.pseudonym,
      displayName: found.display_name,
      email: found.email ?? undefined,
      acr: found.acr,
      amr: found.amr,
      freshness: { zedToken: found.zed_token ?? undefined, unsettledScopes: found.unsettled_scopes },
    },
  };
}

function dateOf(text: string | null): Date | null {
  return text === null ? null : new Date(text);
}
