import { and, eq, inArray, isNotNull, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import type { Caveat } from "../model/caveats.ts";
import { addSeconds } from "../model/duration.ts";
import type { EventType, JsonObject } from "../model/events.ts";
import type { Db, Reader } from "./client.ts";
import { anyOf } from "./keyset.ts";
import { outboxEvents, relationTuples, scopes } from "./schema/ledger.ts";
import type { Transaction } from "./socket.ts";

/** A new event, keyed by column name. */
export interface EventRow {
  id: string;
  scope_id: string;
  event_type: EventType;
  payload: JsonObject;
  tuple_keys: string[];
  revokes: boolean;
  correlation_id: string;
  created_at: string;
}

export interface EventRef {
  eventId: string;
  scopeId: string;
}

/** An event, and what Postgres says now of each tuple that it touched. */
export type EventTuples = {
  id: string;
  tuples: { key: string; present: boolean; caveat: Caveat | null }[];
};

const eventRef = { eventId: outboxEvents.id, scopeId: outboxEvents.scopeId };
const undelivered = isNull(outboxEvents.deliveredAt);

/** An event that touched no tuple has nothing to deliver, so it is born delivered. */
export function insertEvents(rows: EventRow[]): SQL {
  return sql`
    insert into ${outboxEvents}
      (id, scope_id, event_type, payload, tuple_keys, revokes, correlation_id, created_at, delivered_at)
    select id, scope_id, event_type, payload, tuple_keys, revokes, correlation_id, created_at,
      case when tuple_keys = '{}' then created_at end
    from jsonb_populate_recordset(null::${outboxEvents}, ${JSON.stringify(rows)})`;
}

/** The scope's undelivered events, by id. A dead letter is left alone unless it revokes or is named. */
export async function eventsToProject(
  tx: Transaction,
  page: { scopeId: string; named: string[]; afterId: string; limit: number },
): Promise<EventTuples[]> {
  const { rows } = await tx.execute<EventTuples>(sql`
    select id, coalesce((
      select json_agg(json_build_object('key', touched.key, 'present', stored.id is not null, 'caveat', stored.caveat))
      from unnest(tuple_keys) touched (key) left join ${relationTuples} stored on stored.key = touched.key
    ), '[]') as tuples
    from ${outboxEvents}
    where scope_id = ${page.scopeId} and id > ${page.afterId}
      and delivered_at is null and (dead_at is null or revokes or id = any(${sql.param(page.named)}))
    order by id limit ${page.limit}`);
  return rows;
}

export function markDelivered(tx: Transaction, scopeId: string, ids: string[], zedToken?: string): void {
  tx.atCommit(sql`
    with delivered as (
      update ${outboxEvents} set delivered_at = now(), dead_at = null where id in ${ids} and ${undelivered}
    )
    update ${scopes} set zed_token = coalesce(${zedToken ?? null}, zed_token) where id = ${scopeId}`);
}

export async function markRejected(tx: Transaction, id: string, error: string): Promise<void> {
  await tx.update(outboxEvents).set({ attempts: sql`attempts + 1`, lastError: error }).where(eq(outboxEvents.id, id));
}

export async function undeliveredAmong(db: Reader, ids: string[]): Promise<Set<string>> {
  const rows = await db
    .select(eventRef)
    .from(outboxEvents)
    .where(and(anyOf(outboxEvents.id, ids), undelivered));
  return new Set(rows.map(({ eventId }) => eventId));
}

export async function markDead(db: Db, ids: string[], now: Date): Promise<void> {
  await db
    .update(outboxEvents)
    .set({ deadAt: now })
    .where(and(anyOf(outboxEvents.id, ids), undelivered));
}

/** Events whose message seems lost, longest-waiting first. Dead letters too, but rarely, so a long outage heals. */
export function claimStranded(db: Db, now: Date, limit: number): Promise<EventRef[]> {
  const quietFor = (seconds: number): SQL => lt(outboxEvents.relayedAt, addSeconds(now, -seconds));
  const due = or(and(isNull(outboxEvents.deadAt), quietFor(30)), and(isNotNull(outboxEvents.deadAt), quietFor(900)));
  const stranded = db
    .select({ id: outboxEvents.id })
    .from(outboxEvents)
    .where(and(undelivered, due))
    .orderBy(outboxEvents.relayedAt)
    .limit(limit);
  return db.update(outboxEvents).set({ relayedAt: now }).where(inArray(outboxEvents.id, stranded)).returning(eventRef);
}

export function unsettledRemovals(db: Reader, scopeId: string): Promise<{ id: string; createdAt: Date }[]> {
  return db
    .select({ id: outboxEvents.id, createdAt: outboxEvents.createdAt })
    .from(outboxEvents)
    .where(and(eq(outboxEvents.scopeId, scopeId), outboxEvents.revokes, undelivered));
}
