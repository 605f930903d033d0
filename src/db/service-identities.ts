import { and, eq, ne } from "drizzle-orm";
import type { Reader } from "./client.ts";
import { anyOf } from "./keyset.ts";
import { serviceIdentities } from "./schema/principals.ts";
import { hasOwnerAmong } from "./tuples.ts";

export type ServiceIdentityRow = typeof serviceIdentities.$inferSelect;

/** Across scopes: a service names itself by its id alone. */
export async function locateServiceIdentity(db: Reader, id: string): Promise<ServiceIdentityRow | undefined> {
  return (await db.select().from(serviceIdentities).where(eq(serviceIdentities.id, id)))[0];
}

/** Across scopes, and only if there is exactly one: any tenant can register any SPIFFE ID. */
export async function soleSpiffeIdentity(
  db: Reader,
  subject: string,
  audiences: string[],
): Promise<ServiceIdentityRow | undefined> {
  const { federationKind, externalSubject, audience } = serviceIdentities;
  const fitting = and(eq(federationKind, "spiffe_svid"), eq(externalSubject, subject), anyOf(audience, audiences));
  const [first, second] = await db.select().from(serviceIdentities).where(fitting).limit(2);
  return second ? undefined : first;
}

/** Whether a service that an IdP or a trust bundle vouches for holds `owner` on the Domain. */
export function hasFederatedOwner(db: Reader, domainId: string): Promise<boolean> {
  return hasOwnerAmong(db, domainId, serviceIdentities, ne(serviceIdentities.federationKind, "api_token"));
}
