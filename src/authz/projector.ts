import { type EventTuples, eventsToProject, markDelivered, markRejected } from "../db/outbox.ts";
import type { DbSocket, Transaction } from "../db/socket.ts";
import { tupleOfKey } from "../model/tuple.ts";
import { describeError, log } from "../runtime/log.ts";
import { FencedWriter } from "./fenced-writer.ts";
import { SpiceDbError } from "./gateway.ts";
import type { SpiceDb, TupleUpdate } from "./spicedb.ts";

const EVENTS_PER_TRANSACTION = 100;
const BEFORE_ALL_IDS = "00000000-0000-0000-0000-000000000000";

/**
 * Delivers a scope's outstanding events, dead letters among them only if they revoke or are `named`.
 * It writes what Postgres says of their tuples now, so neither order nor repetition matters.
 * Returns the events that SpiceDB rejected; throws if SpiceDB or Postgres cannot be reached.
 */
export async function projectScope(
  spicedb: SpiceDb,
  socket: DbSocket,
  scopeId: string,
  named: string[] = [],
): Promise<string[]> {
  const rejected: string[] = [];
  let afterId: string | undefined = BEFORE_ALL_IDS;
  while (afterId) {
    const page = { scopeId, named, afterId, limit: EVENTS_PER_TRANSACTION };
    // Saves a round trip, unless another projector moves the fence while this one waits for the lock.
    const opening = FencedWriter.open(spicedb, scopeId);
    opening.catch(() => {});
    afterId = await socket.withScopeLock(scopeId, async (tx): Promise<string | undefined> => {
      const attempt = async (writer: FencedWriter): Promise<string | undefined> => {
        const events = await eventsToProject(tx, page);
        if (events.length > 0) rejected.push(...(await deliver(writer, tx, scopeId, events)));
        return events[EVENTS_PER_TRANSACTION - 1]?.id;
      };
      return attempt(await opening).catch(async (error: unknown) => {
        if (!(error instanceof SpiceDbError && error.lostRace)) throw error;
        return attempt(await FencedWriter.open(spicedb, scopeId));
      });
    });
  }
  return rejected;
}

/** Tries the events together, then in halves, so that a bad one holds back no other. */
async function deliver(
  writer: FencedWriter,
  tx: Transaction,
  scopeId: string,
  events: EventTuples[],
): Promise<string[]> {
  const ids = events.map(({ id }) => id);
  try {
    markDelivered(tx, scopeId, ids, await writer.write(updatesOf(events)));
    return [];
  } catch (error) {
    if (!(error instanceof SpiceDbError && error.rejected)) throw error;
    if (events.length === 1) {
      log("error", "event rejected by SpiceDB", { event_id: ids[0], error: describeError(error) });
      await markRejected(tx, ids[0] as string, describeError(error));
      return ids;
    }
  }
  const half = events.length >> 1;
  return [
    ...(await deliver(writer, tx, scopeId, events.slice(0, half))),
    ...(await deliver(writer, tx, scopeId, events.slice(half))),
  ];
}

/** Removals go first: a write too large for one call must not widen access part-way. */
function updatesOf(events: EventTuples[]): TupleUpdate[] {
  const byKey = new Map(events.flatMap(({ tuples }) => tuples).map((state) => [state.key, state]));
  return [...byKey.values()]
    .map(({ key, present, caveat }) => ({ tuple: { ...tupleOfKey(key), caveat }, present }))
    .sort((left, right) => Number(left.present) - Number(right.present));
}
