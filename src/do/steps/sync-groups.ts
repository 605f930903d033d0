import { syncedGroupsClaimed, syncedGroupsHolding } from "../../db/groups.ts";
import { membership } from "../../model/group.ts";
import { PLATFORM_SCOPE } from "../../model/scope.ts";
import type { Tuple } from "../../model/tuple.ts";
import type { Change } from "../change.ts";

interface Asserted {
  userId: string;
  isNew: boolean;
  /** The binding's issuer and those it replaces. Groups of any other issuer are left alone. */
  issuers: string[];
  /** The whole groups claim: a value that is not here ends the membership. */
  groups: string[];
}

/** Makes the user's synced memberships match the claim. Emit the event of any earlier grant first. */
export async function syncGroups(change: Change, { userId, isNew, issuers, groups }: Asserted): Promise<void> {
  const { db, scopeId } = change;
  if (scopeId === PLATFORM_SCOPE) return;
  const subject = `user:${userId}`;
  const [claimed, held]: [string[], string[]] = await Promise.all([
    groups.length === 0 ? [] : syncedGroupsClaimed(db, scopeId, issuers, groups),
    isNew ? [] : syncedGroupsHolding(db, scopeId, issuers, subject),
  ]);
  const added = claimed.filter((id) => !held.includes(id));
  const removed = held.filter((id) => !claimed.includes(id));
  if (added.length + removed.length === 0) return;

  const inGroup = (id: string): Tuple => membership(id, subject);
  change.grant(added.map(inGroup));
  change.revoke(removed.map(inGroup));
  change.emit("GroupMembershipsSynced", { user_id: userId, added, removed });
  change.auditAlso({ relation: "group.sync", object: subject, context: { added, removed } });
}
