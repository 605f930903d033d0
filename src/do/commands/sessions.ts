import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import { bindingsOfScope } from "../../db/idp-bindings.ts";
import { apiTokens, deviceCodes, userSessions } from "../../db/schema/credentials.ts";
import { findUserBySubject } from "../../db/users.ts";
import type { Assurance } from "../../model/assurance.ts";
import { bindingInactive, isUsable, ownedIssuers } from "../../model/binding.ts";
import type { Profile } from "../../model/claims.ts";
import { addSeconds } from "../../model/duration.ts";
import { newId } from "../../model/ids.ts";
import { subjectKey } from "../../model/invitation.ts";
import { SESSION_SECONDS } from "../../model/session.ts";
import type { Change } from "../change.ts";
import { command } from "../command.ts";
import { acceptInvitations, matchingInvitations } from "../steps/accept-invitations.ts";
import { syncGroups } from "../steps/sync-groups.ts";
import { provisionUser, refreshUser } from "../steps/upsert-user.ts";

interface SignIn {
  bindingId: string;
  profile: Profile;
  sessionHash: string;
  /** The session of this scope that the browser held until now. */
  replacedSessionId?: string;
}

export const signIn = command<SignIn, void>({
  name: "session.create",
  footprint: ({ profile }) => [profile.subject, profile.email ?? profile.subject].map(subjectKey),
  async run(change, { bindingId, profile, sessionHash, replacedSessionId }) {
    const { db, scopeId, now } = change;
    const { subject, email, emailVerified, groups, acr, amr } = profile;
    const [bindings, known, invitations] = await Promise.all([
      bindingsOfScope(db, scopeId),
      findUserBySubject(db, scopeId, subject),
      matchingInvitations(change, { subject, verifiedEmail: emailVerified ? email : undefined }),
    ]);
    const binding = bindings.find(({ id }) => id === bindingId);
    if (!binding || !isUsable(binding)) throw bindingInactive();

    const user = known
      ? refreshUser(change, known, binding, bindings, profile)
      : await provisionUser(change, binding, profile, invitations.length > 0);
    change.origin.actor = user;
    await acceptInvitations(change, invitations, { id: user.id, isNew: !known });
    if (groups) await syncGroups(change, { userId: user.id, isNew: !known, issuers: ownedIssuers(binding), groups });

    const session = { id: newId(), userId: user.id, bindingId, sessionHash, acr, amr };
    change.write(
      db.insert(userSessions).values({ ...session, createdAt: now, expiresAt: addSeconds(now, SESSION_SECONDS) }),
    );
    if (replacedSessionId) endSessions(change, eq(userSessions.id, replacedSessionId));

    const facts = { session_id: session.id, binding_id: bindingId, replaced_session_id: replacedSessionId };
    change.emit("identity.UserSignedIn", { ...facts, user_id: user.id, acr: acr.join(" "), amr });
    change.audit({
      object: `user:${user.id}`,
      context: { ...facts, provisioned: !known, groups_overage: groups ? undefined : true },
    });
  },
});

/** The refusal itself is audited by the request that answers it. */
export const recordStepUp = command<{ bindingId: string; required: Assurance; presented: Assurance }, void>({
  name: "session.step_up",
  footprint: () => [],
  async run(change, { bindingId, required, presented }) {
    change.notes = [];
    change.emit("identity.UserAuthenticationStepUpRequired", {
      binding_id: bindingId,
      required_acr: [...(required.acr ?? [])],
      required_amr: [...(required.amr ?? [])],
      presented_acr: [...(presented.acr ?? [])],
      presented_amr: [...(presented.amr ?? [])],
    });
  },
});

export const signOut = command<{ userId: string; sessionId: string }, void>({
  name: "session.revoke",
  footprint: ({ sessionId }) => [sessionId],
  async run(change, { userId, sessionId }) {
    endSessions(change, eq(userSessions.id, sessionId));
    change.emit("identity.UserSignedOut", { user_id: userId, session_id: sessionId, global: false });
    change.audit({ object: `user:${userId}`, context: { session_id: sessionId } });
  },
});

/** A device's token is a sign-in too, so it ends here. Tokens that were issued on purpose stay. */
export const signOutEverywhere = command<string, void>({
  name: "session.revoke_all",
  footprint: (userId) => [userId],
  async run(change, userId) {
    const { db, now } = change;
    const deviceTokens = and(
      eq(apiTokens.userId, userId),
      eq(apiTokens.origin, "device_grant"),
      isNull(apiTokens.revokedAt),
    );
    const unredeemed = and(
      eq(deviceCodes.userId, userId),
      eq(deviceCodes.status, "approved"),
      gt(deviceCodes.expiresAt, now),
    );
    endSessions(change, eq(userSessions.userId, userId));
    change.write(db.update(apiTokens).set({ revokedAt: now }).where(deviceTokens));
    change.write(db.update(deviceCodes).set({ status: "denied" }).where(unredeemed));
    change.emit("identity.UserSignedOut", { user_id: userId, global: true });
    change.audit({ object: `user:${userId}` });
  },
});

function endSessions(change: Change, which: SQL): void {
  const open = and(which, isNull(userSessions.revokedAt), gt(userSessions.expiresAt, change.now));
  change.write(change.db.update(userSessions).set({ revokedAt: change.now }).where(open));
}
