import assert from "node:assert/strict";
import { addInvitations, addMembers, copyTuplesToSpiceDb } from "../../test/support/bulk-rows.ts";
import type { MockIdp } from "../../test/support/mock-idp.ts";
import type { Caller } from "../rig/caller.ts";
import type { Workload } from "../rig/load.ts";
import type { Rig } from "../rig/rig.ts";
import { type Contender, MEMBERS, PAGE } from "./contender.ts";
import { Guests } from "./guests.ts";
import { invite, newTenant, type Tenant, withNewToken } from "./tenant.ts";

function signIns(rig: Rig, tenant: Tenant): Workload {
  const guests = new Guests();
  return {
    beforeRound: (seconds) => addInvitations(rig.pool, tenant.id, guests.topUp(seconds), "1 day"),
    run: async () =>
      assert.match(String((await tenant.signIn(guests.next())).headers["set-cookie"]), /plexsphere_session=\w/),
    verify: async (runs) =>
      assert.equal(
        await rig.count("plexsphere.invitations where domain_id = $1 and status = 'accepted'", [tenant.id]),
        runs,
      ),
  };
}

export interface Furnished {
  tenant: Tenant;
  members: string[];
  /** An `admin` of the Domain, not a platform admin: by cookie, by token, and their id. */
  admin: Caller;
  bearer: Caller;
  subject: string;
  /** A Domain of its own for the people who sign in. */
  guestHouse: Tenant;
}

export async function furnishOurs(rig: Rig, platformAdmin: Caller, idp: MockIdp): Promise<Furnished> {
  const tenant = await newTenant(rig.anonymous, platformAdmin, idp);
  const members = await addMembers(rig.pool, tenant.id, MEMBERS - 1);
  await copyTuplesToSpiceDb(rig.pool, rig.stack.variables);
  const admin = await tenant.person("admin");
  const { subject } = (await admin.get<{ subject: string }>("/v1/auth/whoami")).body;
  const bearer = await withNewToken(rig.anonymous, admin);
  return { tenant, members, admin, bearer, subject, guestHouse: await newTenant(rig.anonymous, platformAdmin, idp) };
}

export function whoami(caller: Caller, path: string, subject: string): Workload {
  return { run: async () => assert.equal((await caller.get<{ subject: string }>(path)).body.subject, subject) };
}

export async function readsPage(caller: Caller, path: string): Promise<void> {
  assert.equal((await caller.get<{ items: unknown[] }>(path)).body.items.length, PAGE);
}

export function enterOurs(rig: Rig, { tenant, members, admin, bearer, subject, guestHouse }: Furnished): Contender {
  const audited = (relation: string, run: Workload["run"]): Workload => ({
    run,
    verify: async (runs) =>
      assert.equal(
        await rig.count("plexsphere.audit_entries where subject_id = $1 and relation = $2", [subject, relation]),
        runs,
      ),
  });
  let turn = 0;

  return {
    "whoami-cookie": whoami(admin, "/v1/auth/whoami", subject),
    "whoami-token": whoami(bearer, "/v1/auth/whoami", subject),
    list: audited("identity.list", () => readsPage(admin, `${tenant.path}/identities?limit=${PAGE}`)),
    get: audited("identity.read", async () => {
      const id = members[turn++ % members.length];
      assert.equal((await admin.get<{ id: string }>(`${tenant.path}/identities/${id}`)).body.id, id);
    }),
    invite: audited("invitation.create", () => invite(admin, tenant)),
    "sign-in": signIns(rig, guestHouse),
  };
}
