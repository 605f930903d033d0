import { and, eq } from "drizzle-orm";
import type { Reader } from "./client.ts";
import { anyOf } from "./keyset.ts";
import { users } from "./schema/principals.ts";
import { hasOwnerAmong } from "./tuples.ts";

export type UserRow = typeof users.$inferSelect;

export async function findUserBySubject(db: Reader, scopeId: string, subject: string): Promise<UserRow | undefined> {
  return (
    await db
      .select()
      .from(users)
      .where(and(eq(users.scopeId, scopeId), eq(users.externalSubject, subject)))
  )[0];
}

export function hasOwnerFrom(db: Reader, domainId: string, issuers: string[]): Promise<boolean> {
  return hasOwnerAmong(db, domainId, users, eq(users.scopeId, domainId), anyOf(users.issuer, issuers));
}
