import { and, eq, getTableColumns, isNull, or, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { PLATFORM_OBJECT, PLATFORM_SCOPE, scopeObject } from "../model/scope.ts";
import { GRANTABLE, splitRef, type Tuple, tupleKey } from "../model/tuple.ts";
import type { Reader } from "./client.ts";
import { anyOf, newestFirst, olderThan, type PageWindow } from "./keyset.ts";
import { relationTuples } from "./schema/ledger.ts";
import { groups, serviceIdentities, users } from "./schema/principals.ts";

export type TupleRow = typeof relationTuples.$inferSelect;

function tuplesWhere(db: Reader, scopeId: string, ...conditions: (SQL | undefined)[]) {
  return db
    .select()
    .from(relationTuples)
    .where(and(eq(relationTuples.scopeId, scopeId), ...conditions));
}

/** Across scopes, for a gate that has yet to learn which scope to ask about. */
export async function locateTuple(db: Reader, id: string): Promise<TupleRow | undefined> {
  return (await db.select().from(relationTuples).where(eq(relationTuples.id, id)))[0];
}

export async function findTuple(db: Reader, scopeId: string, tuple: Tuple): Promise<TupleRow | undefined> {
  return (await tuplesWhere(db, scopeId, eq(relationTuples.key, tupleKey(tuple))))[0];
}

/** The grants on a resource, structural relations left out. */
export function listGrants(
  db: Reader,
  scopeId: string,
  { resource, subject }: { resource: string; subject?: string },
  page: PageWindow,
): Promise<(TupleRow & { displayName: string | null })[]> {
  const { createdAt, id } = relationTuples;
  return db
    .select({ ...getTableColumns(relationTuples), displayName: subjectDisplayName() })
    .from(relationTuples)
    .where(
      and(
        eq(relationTuples.scopeId, scopeId),
        eq(relationTuples.resource, resource),
        anyOf(relationTuples.relation, GRANTABLE[splitRef(resource).type] ?? []),
        subject ? eq(relationTuples.subject, subject) : undefined,
        olderThan(createdAt, id, page.after),
      ),
    )
    .orderBy(...newestFirst(createdAt, id))
    .limit(page.fetch);
}

/** Everything that must go when the object does. */
export function tuplesMentioning(db: Reader, scopeId: string, object: string): Promise<TupleRow[]> {
  const asSubject = anyOf(relationTuples.subject, [object, `${object}#member`]);
  return tuplesWhere(db, scopeId, or(eq(relationTuples.resource, object), asSubject));
}

/** Admins whose grant has no caveat: only they are sure to get in. */
export function unconditionalPlatformAdmins(db: Reader): Promise<TupleRow[]> {
  const { resource, relation, caveat } = relationTuples;
  return tuplesWhere(db, PLATFORM_SCOPE, eq(resource, PLATFORM_OBJECT), eq(relation, "admin"), isNull(caveat));
}

/** Whether a principal of this table that meets the conditions holds `owner` on the Domain. */
export async function hasOwnerAmong(
  db: Reader,
  domainId: string,
  principals: typeof users | typeof serviceIdentities,
  ...conditions: SQL[]
): Promise<boolean> {
  const { resource, relation, subject } = relationTuples;
  const owners = await db
    .select({ id: principals.id })
    .from(relationTuples)
    .innerJoin(principals, eq(principals.id, idInRef(subject)))
    .where(and(eq(resource, scopeObject(domainId)), eq(relation, "owner"), ...conditions))
    .limit(1);
  return owners.length > 0;
}

/** The UUID in a stored reference; null for the platform's, which has none. */
export function idInRef(ref: SQLWrapper): SQL {
  return sql`nullif(split_part(split_part(${ref}, ':', 2), '#', 1), ${splitRef(PLATFORM_OBJECT).id})::uuid`;
}

/** A column for a select from the tuples: the name of the row's user, service or group. */
export function subjectDisplayName(): SQL<string | null> {
  const id = idInRef(relationTuples.subject);
  const names = [users, serviceIdentities, groups].map(
    (table) => sql`(select display_name from ${table} named where named.id = ${id})`,
  );
  return sql`coalesce(${sql.join(names, sql`, `)})`;
}
