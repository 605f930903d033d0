// The queue, the cron and the projector, on a stack whose queue the test holds in its hand.
import { randomUUID } from "node:crypto";
import { afterAll, describe, expect, test } from "vitest";
import { FencedWriter } from "../src/authz/fenced-writer.ts";
import { SpiceDb } from "../src/authz/spicedb.ts";
import { ok, outcome } from "./support/client.ts";
import { auditEntriesOf, auditEntryOf, eventsOf, eventTypesOf } from "./support/ledger.ts";
import { DEAD_LETTER_QUEUE, startStack } from "./support/stack.ts";
import { newTenant, platform, platformAdmin } from "./support/tenant.ts";

const stack = await startStack({ queue: "captured" });
afterAll(stack.stop);
const TUPLES = "/v1/authz/relation-tuples";
const queued = [];

async function queuedMessages(fits, count = 1) {
  await expect.poll(async () => queued.push(...(await stack.takeQueued())) && queued.filter(fits).length).toBe(count);
  return queued.filter(fits);
}

async function messageOf(answer) {
  const [event] = await eventsOf(stack, answer);
  return (await queuedMessages(({ eventId }) => eventId === event.id))[0];
}

async function whileWritesFail(work) {
  await using _ = await stack.fault({ path: "/v1/relationships/write", effect: "refuse" });
  return await work();
}

async function undeliveredGrant() {
  const tenant = await newTenant(stack);
  const ada = await tenant.person();
  const tuple = { subject: ada.ref, relation: "member", resource: tenant.object };
  const granted = await whileWritesFail(() => tenant.admin.post(tenant.tuples, tuple));
  const access = () => outcome(ada.api.get(tenant.path));
  expect([granted.status, await access()]).toEqual([201, "403 permission_denied"]);
  return { ...tenant, ada, granted, access, message: await messageOf(granted) };
}

async function gauge(name) {
  return Number(new RegExp(`^${name} (.+)$`, "m").exec(await ok(platformAdmin(stack).get("/v1/metrics")))[1]);
}

describe("the queue", () => {
  test("alone delivers a grant whose immediate projection failed, and is retried while SpiceDB is down", async () => {
    const { access, message } = await undeliveredGrant();
    expect(await whileWritesFail(() => stack.deliver([message]))).toMatchObject({ retried: [0] });
    expect(await gauge("plexsphere_outbox_lag_seconds")).toBeGreaterThan(0);
    expect(await stack.deliver([message])).toMatchObject({ retried: [] });
    expect(await access()).toBe("200");
    expect(await gauge("plexsphere_outbox_lag_seconds")).toBe(0);
  });

  test("leaves a grant revoked when the two events arrive reversed, twice each", async () => {
    const { admin, granted, access, message } = await undeliveredGrant();
    const removal = await messageOf(await whileWritesFail(() => admin.delete(`${TUPLES}/${granted.body.id}`)));
    for (const each of [removal, removal, message, message]) await stack.deliver([each]);
    expect(await access()).toBe("403 permission_denied");
  });

  test("a grant's write that is still in flight when it is revoked cannot bring it back", async () => {
    const recording = await stack.record({ path: "/v1/relationships/write" });
    const { admin, granted, access, person } = await undeliveredGrant();
    const { body } = (await recording.stop()).at(-1);
    expect(body).toContain('"member"');
    await ok(admin.delete(`${TUPLES}/${granted.body.id}`));

    const headers = { Authorization: `Bearer ${stack.spicedbKey}` };
    const late = await fetch(`${stack.spicedbUrl}/v1/relationships/write`, { method: "POST", headers, body });
    expect(await late.text()).toContain("write precondition");
    // Moves the Domain's ZedToken past the late write.
    await person();
    expect(await access()).toBe("403 permission_denied");
  });

  test.each([
    ["once is tried again at once", 1, []],
    ["twice goes back to the queue", 2, [0]],
  ])("a write that loses the race for the fence %s, and is not taken for a bad event", async (_, races, retried) => {
    const { id, access, message } = await undeliveredGrant();
    const hold = (skip) => stack.fault({ path: "/v1/relationships/write", effect: "hold", times: 1, skip });
    const holds = await Promise.all(Array.from({ length: races }, (_, skip) => hold(skip)));
    const delivering = stack.deliver([message]);
    for (const held of holds) {
      await expect.poll(held.hits).toBe(1);
      const rival = await FencedWriter.open(new SpiceDb({ url: stack.spicedbUrl, key: stack.spicedbKey }), id);
      await rival.write([
        { tuple: { resource: `domain:${id}`, relation: "admin", subject: "user:nobody" }, present: false },
      ]);
      await held.remove();
    }

    expect(await delivering).toMatchObject({ retried });
    expect(await stack.sql("select attempts from plexsphere.outbox_events where id = $1", [message.eventId])).toEqual([
      { attempts: 0 },
    ]);
    await stack.deliver([message]);
    expect(await access()).toBe("200");
  });

  test("one event that SpiceDB rejects blocks no other, and ends as a dead letter", async () => {
    const { id, object, access, message, ada } = await undeliveredGrant();
    const bad = { ...message, eventId: "00000000-0000-7000-8000-000000000001" };
    await stack.sql(
      `insert into plexsphere.outbox_events (id, scope_id, event_type, payload, tuple_keys, correlation_id, created_at)
       values ($1, $2, 'RelationTupleCreated', '{}', $3, 'c', now())`,
      [bad.eventId, id, [`${object}#no_such_relation@${ada.ref}`]],
    );
    expect(await stack.deliver([bad, "junk", message])).toMatchObject({ retried: [0] });
    expect(await access()).toBe("200");
    await stack.deliver([bad], { queue: DEAD_LETTER_QUEUE });
    expect(await gauge("plexsphere_outbox_dead_events")).toBe(1);
    await stack.sql("delete from plexsphere.outbox_events where id = $1", [bad.eventId]);
  });

  test("carries a read's audit entry when its insert fails, and stores it once", async () => {
    const { admin, path } = await newTenant(stack);
    await using _ = await stack.fault({ path: "/sql", match: "domain.read", effect: "refuse", times: 1 });
    const read = await admin.get(path);
    const [message] = await queuedMessages(({ rows }) => rows?.[0].correlation_id === read.correlationId);
    await stack.deliver([message, message]);
    expect([read.status, await auditEntryOf(stack, read)]).toMatchObject([200, { relation: "domain.read" }]);
  });
});

describe("a removal that could not be projected", () => {
  test.each(["Domain", "platform"])("allows nothing to a %s principal, with no help from the queue", async (home) => {
    const [tenant, other] = [await newTenant(stack), await newTenant(stack)];
    const ada = await (home === "Domain" ? tenant : platform(stack)).person();
    const { id } = await tenant.grant(ada.ref, "member");
    await whileWritesFail(async () => {
      expect(await outcome(tenant.admin.delete(`${TUPLES}/${id}`))).toBe("204");
      expect(await outcome(ada.api.get(tenant.path))).toBe("500 internal");
      expect(await outcome(other.admin.get(other.path))).toBe("200");
    });
    expect(await outcome(ada.api.get(tenant.path))).toBe("403 permission_denied");
  });
});

test("requests that meet a fresh removal wait for its object, rather than each queue for the lock", async () => {
  const { id, admin, path, person } = await newTenant(stack);
  const ada = await person(["member"]);
  const held = await stack.fault({ path: "/v1/relationships/write", effect: "hold" });
  const removing = admin.delete(`${TUPLES}/${ada.grants[0].id}`);
  await expect.poll(held.hits).toBe(1);
  const ofRemoval = "where scope_id = $1 and revokes returning id";
  const [event] = await stack.sql(
    `update plexsphere.outbox_events set created_at = now() + interval '1 minute' ${ofRemoval}`,
    [id],
  );

  const connections = await stack.record({ path: "/v2", match: "<connect>" });
  await using polls = await stack.fault({ path: "/sql", match: event.id, effect: "delay", ms: 0 });
  const reads = Promise.all(Array.from({ length: 5 }, () => outcome(ada.api.get(path))));
  await expect.poll(polls.hits).toBeGreaterThan(5);
  await held.remove();
  expect([await reads, (await removing).status]).toEqual([Array(5).fill("403 permission_denied"), 204]);
  expect(await connections.stop()).toEqual([]);
});

describe("the cron", () => {
  const elapse = (domainId) =>
    stack.sql("update plexsphere.invitations set expires_at = now() - interval '1 second' where domain_id = $1", [
      domainId,
    ]);
  const expiryEvents = (domainId) =>
    stack.sql("select payload from plexsphere.outbox_events where scope_id = $1 and event_type = 'InvitationExpired'", [
      domainId,
    ]);

  test("sends again an event whose message was lost", async () => {
    const { message, access } = await undeliveredGrant();
    await stack.sql("update plexsphere.outbox_events set relayed_at = now() - interval '1 minute' where id = $1", [
      message.eventId,
    ]);
    await stack.runCron();
    await stack.deliver((await queuedMessages(({ eventId }) => eventId === message.eventId, 2)).slice(1));
    expect(await access()).toBe("200");
  });

  test("expires an elapsed invitation with one event, and no other", async () => {
    const { id, admin, path } = await newTenant(stack);
    const url = `${path}/invitations`;
    const elapsed = await ok(admin.post(url, { external_subject: "ada@example.com" }));
    await elapse(id);
    await ok(admin.post(url, { external_subject: "grace@example.com" }));
    expect(await outcome(admin.delete(`${url}/${elapsed.id}`))).toBe("409 invitation_already_expired");
    expect((await ok(admin.get(`${url}/${elapsed.id}`))).status).toBe("pending");

    await Promise.all([stack.runCron(), stack.runCron()]);
    expect((await ok(admin.get(url))).items).toMatchObject([
      { status: "pending" },
      { status: "expired", expired_at: expect.any(String) },
    ]);
    expect(await expiryEvents(id)).toEqual([{ payload: { invitation_id: elapsed.id } }]);
  });

  test("is not needed for an elapsed invitation to be replaced", async () => {
    const { id, admin, path } = await newTenant(stack);
    const invite = () => admin.post(`${path}/invitations`, { external_subject: "ada@example.com" });
    await ok(invite());
    await elapse(id);
    const replacement = await invite();
    expect(await eventTypesOf(stack, replacement)).toEqual(["InvitationExpired", "InvitationCreated"]);
    expect((await auditEntriesOf(stack, replacement, 2)).map(({ relation }) => relation)).toEqual([
      "invitation.create",
      "invitation.expire",
    ]);
  });

  test("sweeps a backlog in bounded batches, and seals what that wrote", async () => {
    const { id } = await newTenant(stack);
    await stack.sql(
      `insert into plexsphere.invitations (id, domain_id, external_subject, subject_key, pseudonym, status, initial_grants, expires_at, created_at)
       select gen_random_uuid(), $1, n, n, n, 'pending', '[]', now(), now() from generate_series(1, 1100) n`,
      [id],
    );
    const recording = await stack.record({ match: [id, "InvitationExpired"] });
    await stack.runCron();
    expect(await recording.stop()).toHaveLength(3);
    expect(await expiryEvents(id)).toHaveLength(1100);
    expect(await stack.sql("select head_seq::int from plexsphere.audit_chains where scope_id = $1", [id])).toEqual([
      { head_seq: 1101 },
    ]);
    expect(await gauge("plexsphere_audit_unsealed_entries")).toBe(0);
  });

  test("prunes what is spent and keeps the rest", async () => {
    const { id, ada, message } = await undeliveredGrant();
    const [old, recent] = [randomUUID(), randomUUID()];
    await stack.sql(
      `with binding as (
         insert into plexsphere.idp_bindings (id, domain_id, issuer, discovery_url, client_id, client_secret_ref, claim_mappings, jit_policy, status, created_at, updated_at)
         values ($1, $1, 'i', 'd', 'c', 's', '{}', 'allow', 'inactive', now(), now())
       ), ages (id, hash, at) as (
         values ($2::uuid, 'a'::bytea, now() - interval '31 days'), ($3, 'b', now() + interval '1 minute')
       ), states as (
         insert into plexsphere.sign_in_states (state_hash, browser_hash, binding_id, nonce, code_verifier, return_to, expires_at)
         select hash, hash, $1, id, '', '/', at from ages
       ), codes as (
         insert into plexsphere.device_codes (id, device_code_hash, user_code, status, interval_seconds, created_at, expires_at)
         select id, hash, id, 'pending', 5, at, at from ages
       )
       insert into plexsphere.user_sessions (id, user_id, session_hash, created_at, expires_at) select id, $4, hash, at, at from ages`,
      [id, old, recent, ada.id],
    );
    await stack.sql(
      "update plexsphere.outbox_events set delivered_at = delivered_at - interval '8 days' where scope_id = $1",
      [id],
    );
    await stack.runCron();

    for (const source of [
      "nonce from plexsphere.sign_in_states",
      "id from plexsphere.device_codes",
      "id from plexsphere.user_sessions",
    ]) {
      const left = await stack.sql(`select kept from (select ${source}) rows (kept) where kept::text = any($1)`, [
        [old, recent],
      ]);
      expect(left, source).toEqual([{ kept: recent }]);
    }
    expect(await stack.sql("select id from plexsphere.outbox_events where scope_id = $1", [id])).toEqual([
      { id: message.eventId },
    ]);
  });
});

test("the last platform admin cannot be removed or put under a caveat", async () => {
  const { admin, tuples, object } = platform(stack);
  const [{ id, subject }] = (await ok(admin.get(tuples))).items.filter(({ relation }) => relation === "admin");
  const conditional = { subject, relation: "admin", resource: object, caveat_context: { required_acr: "phr" } };
  expect(await outcome(admin.delete(`${TUPLES}/${id}`))).toBe("409 last_platform_admin");
  expect(await outcome(admin.patch(`${TUPLES}/${id}`, conditional))).toBe("409 last_platform_admin");
});
