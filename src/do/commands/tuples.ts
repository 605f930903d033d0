import { scopeOfObject } from "../../db/objects.ts";
import { findTuple, type TupleRow, unconditionalPlatformAdmins } from "../../db/tuples.ts";
import { storedSide } from "../../model/caveats.ts";
import type { JsonObject } from "../../model/events.ts";
import { invalidTuple, tupleNotFound } from "../../model/grant.ts";
import { newId } from "../../model/ids.ts";
import { domainNotFound, Problem, projectNotFound } from "../../model/problem.ts";
import { PLATFORM_OBJECT, PLATFORM_SCOPE } from "../../model/scope.ts";
import { type Tuple, tupleKey } from "../../model/tuple.ts";
import type { Change } from "../change.ts";
import { command } from "../command.ts";

export type Grant = Tuple & { id: string; createdAt: Date };

/** Granting what is already granted answers with that grant, so a script can be run twice. */
export const createTuple = command<Tuple, Grant>({
  name: "relation_tuple.create",
  footprint: (tuple) => [tupleKey(tuple)],
  async run(change, tuple) {
    const [existing] = await Promise.all([findTuple(change.db, change.scopeId, tuple), requireEnds(change, tuple)]);
    if (existing && conditionOf(existing) !== conditionOf(tuple)) throw conflict(existing);

    const grant = existing ?? { ...tuple, id: newId(), createdAt: change.now };
    change.audit({ context: { ...describe(grant), already_granted: existing && true } });
    if (existing) return existing;
    change.grant([grant]);
    change.emit("RelationTupleCreated", describe(grant));
    return grant;
  },
});

export const replaceTuple = command<{ current: Grant; next: Tuple }, Grant>({
  name: "relation_tuple.update",
  footprint: ({ current, next }) => [current, next].map(footprintOf),
  async run(change, { current, next }) {
    const staysAdmin = next.relation === "admin" && !next.caveat;
    const [twin] = await Promise.all([
      findTuple(change.db, change.scopeId, next),
      requireCurrent(change, current),
      requireEnds(change, next),
      staysAdmin || requireAnotherAdmin(change, current),
    ]);
    if (twin && twin.id !== current.id) throw conflict(twin);

    const grant = { ...next, id: current.id, createdAt: change.now };
    const summary = { ...describe(grant), previous: tupleKey(current) };
    change.revoke([current]);
    change.grant([grant]);
    change.emit("RelationTupleUpdated", summary);
    change.audit({ context: summary });
    return grant;
  },
});

export const deleteTuple = command<Grant, void>({
  name: "relation_tuple.delete",
  footprint: (tuple) => [footprintOf(tuple)],
  async run(change, current) {
    await Promise.all([requireCurrent(change, current), requireAnotherAdmin(change, current)]);
    change.revoke([current]);
    change.emit("RelationTupleDeleted", describe(current));
    change.audit({ context: describe(current) });
  },
});

/** Removals on the platform all read who its admins are. */
function footprintOf(tuple: Tuple): string {
  return tuple.resource === PLATFORM_OBJECT ? PLATFORM_OBJECT : tupleKey(tuple);
}

/** The gate judged the tuple as it then was; one that has changed since is another tuple. */
async function requireCurrent({ db, scopeId }: Change, current: Grant): Promise<void> {
  if ((await findTuple(db, scopeId, current))?.id !== current.id) throw tupleNotFound();
}

async function requireEnds({ db, scopeId }: Change, { resource, subject }: Tuple): Promise<void> {
  const [resourceScope, subjectScope] = await Promise.all([scopeOfObject(db, resource), scopeOfObject(db, subject)]);
  if (resourceScope !== scopeId) {
    throw resource.startsWith("project:") ? projectNotFound() : domainNotFound();
  }
  if (subjectScope !== scopeId && subjectScope !== PLATFORM_SCOPE) {
    const home = scopeId === PLATFORM_SCOPE ? "the platform" : "this Domain or the platform";
    throw invalidTuple("subject", `must exist, and belong to ${home}`);
  }
}

async function requireAnotherAdmin({ db }: Change, leaving: Grant): Promise<void> {
  if (leaving.resource !== PLATFORM_OBJECT || leaving.relation !== "admin") return;
  if ((await unconditionalPlatformAdmins(db)).some(({ id }) => id !== leaving.id)) return;
  throw new Problem("last_platform_admin", "Make someone else a platform admin, with no caveat, first");
}

function conditionOf({ caveat }: Tuple): string {
  return caveat ? JSON.stringify([caveat.name, storedSide(caveat)]) : "";
}

function conflict({ id }: TupleRow): Problem {
  return new Problem("relation_tuple_conflict", `The subject holds this relation already; change tuple ${id} instead`, {
    members: { tuple_id: id },
  });
}

function describe({ id, resource, relation, subject, caveat }: Grant): JsonObject {
  return { tuple_id: id, resource, relation, subject, caveat_name: caveat?.name };
}
