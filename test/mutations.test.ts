// What holds for every mutation, shown on invitations and Domains.
import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { MOST_WAITING } from "../src/do/turns.ts";
import { allPages, ok, outcome } from "./support/client.ts";
import { auditEntryOf, eventsOf, eventTypesOf } from "./support/ledger.ts";
import { sharedStack } from "./support/stack.ts";
import { domainBody, newTenant, platformAdmin } from "./support/tenant.ts";

const stack = await sharedStack();
const commitsOf = (domainId: string) => ({ path: "/sql", match: [domainId, "excluded.revision"] });

async function invitingTenant() {
  const tenant = await newTenant(stack);
  const url = `${tenant.path}/invitations`;
  const invite = (external_subject, api = tenant.admin) => api.post(url, { external_subject });
  return { ...tenant, invite, invitations: () => allPages(tenant.admin, url) };
}

test("when the audit entry cannot be written, neither is anything else", async () => {
  const { admin, object, tuples, person } = await newTenant(stack);
  const { ref } = await person();
  const correlationId = randomUUID();
  // Takes the entry's place in a partial unique index, so that the commit's last statement fails.
  const index = `blocker_${correlationId.slice(0, 8)}`;
  await stack.sql(
    `create unique index ${index} on plexsphere.audit_entries (scope_id) where correlation_id = '${correlationId}' and outcome = 'granted'`,
  );
  const caller = admin.with({ "X-Correlation-Id": correlationId });
  await auditEntryOf(stack, await caller.get(tuples));

  const failed = await caller.post(tuples, { subject: ref, relation: "member", resource: object });
  await stack.sql(`drop index plexsphere.${index}`);
  expect([failed.status, await eventsOf(stack, failed), await allPages(admin, `${tuples}&subject=${ref}`)]).toEqual([
    500,
    [],
    [],
  ]);
});

test.each(["cut-before", "cut-after"])("a commit whose connection is %s lands exactly once", async (effect) => {
  const { id, invite, invitations } = await invitingTenant();
  const fault = await stack.fault({ ...commitsOf(id), effect, times: 1 });
  const created = await invite("ada@example.com");
  expect([await fault.remove(), created.status]).toEqual([1, 201]);
  expect(await invitations()).toMatchObject([{ id: created.body.id }]);
  expect(await eventTypesOf(stack, created)).toEqual(["InvitationCreated"]);
});

test("a command decides again if another writer commits between its read and its commit", async () => {
  const { id, admin, path, person } = await newTenant(stack);
  const fault = await stack.fault({ ...commitsOf(id), effect: "hold", times: 1 });
  const deleting = admin.delete(path);
  await expect.poll(fault.hits).toBe(1);
  await person();
  await fault.remove();
  expect((await deleting).body).toMatchObject({ code: "domain_not_empty", child_counts: { identities: 1 } });
});

test("a flooded Domain sheds load at once and commits the rest together, unnoticed by another", async () => {
  const [{ id, invite, invitations }, other] = await Promise.all([invitingTenant(), invitingTenant()]);
  const fault = await stack.fault({ ...commitsOf(id), effect: "hold", times: 1 });
  const first = invite("first");
  await expect.poll(fault.hits).toBe(1);

  const flood = Array.from({ length: MOST_WAITING + 1 }, (_, index) => invite(`p${index}`));
  const shed = await Promise.race(flood);
  expect([shed.status, shed.body.code, shed.headers.get("Retry-After")]).toEqual([503, "scope_busy", "1"]);
  expect(await outcome(other.invite("ada"))).toBe("201");

  const recording = await stack.record(commitsOf(id));
  await fault.remove();
  const created = (await Promise.all([first, ...flood])).filter(({ status }) => status === 201);
  expect((await recording.stop()).length).toBeLessThanOrEqual(3);
  expect(created.length).toBeGreaterThan(50);
  expect(await invitations()).toHaveLength(created.length);
});

test("waiting edits of one row share commits, and each answers with a state that the row had", async () => {
  const { id, admin, path } = await newTenant(stack);
  const fault = await stack.fault({ ...commitsOf(id), effect: "hold", times: 1 });
  const first = admin.patch(path, { name: "first", description: "first" });
  await expect.poll(fault.hits).toBe(1);

  const patches = Array.from({ length: 20 }, (_, index) => ({ [index % 2 ? "name" : "description"]: `v${index}` }));
  const gates = await stack.fault({ backend: "spicedb", match: id, effect: "delay", ms: 0 });
  const answering = patches.map((patch) => admin.patch(path, patch));
  await expect.poll(gates.hits).toBe(patches.length);
  await gates.remove();
  const commits = await stack.record(commitsOf(id));
  await fault.remove();
  const answers = await Promise.all([first, ...answering]);
  expect((await commits.stop()).length).toBeLessThan(patches.length / 2);

  // Replays the edits in the order of their events.
  const events = await stack.sql(
    "select correlation_id from plexsphere.outbox_events where scope_id = $1 and event_type = 'DomainUpdated' order by id",
    [id],
  );
  const row = { name: "first", description: "first" };
  for (const { correlation_id } of events) {
    const index = answers.findIndex(({ correlationId }) => correlationId === correlation_id);
    expect(answers[index].body).toMatchObject(Object.assign(row, patches[index - 1]));
  }
  expect([events.length, await ok(admin.get(path))]).toMatchObject([answers.length, row]);
});

describe("Idempotency-Key", () => {
  test("makes a retry, or a twin in flight, answer the same and create nothing", async () => {
    const { admin, invite, invitations } = await invitingTenant();
    const keyed = admin.with({ "Idempotency-Key": randomUUID() });
    const [first, twin] = await Promise.all([invite("ada@example.com", keyed), invite("ada@example.com", keyed)]);
    const retry = await invite("ada@example.com", keyed);

    expect([first.status, twin.body, retry.body]).toEqual([201, first.body, first.body]);
    expect([retry.headers.get("Idempotent-Replayed"), await eventsOf(stack, retry)]).toEqual(["true", []]);
    expect(await invitations()).toHaveLength(1);
    expect(await outcome(invite("grace@example.com", keyed))).toBe("422 idempotency_key_reused");
    expect(await stack.sql("select from plexsphere.idempotency_keys where result like '%ada@%'")).toEqual([]);
  });

  test("holds for Domains, whose twins run in different objects", async () => {
    const keyed = platformAdmin(stack).with({ "Idempotency-Key": randomUUID() });
    const body = domainBody();
    const twins = await Promise.all(Array.from({ length: 4 }, () => ok(keyed.post("/v1/domains", body))));
    expect(twins).toEqual(Array(4).fill(twins[0]));
  });

  test("belongs to its caller, and must be printable", async () => {
    const { admin, invite, person } = await invitingTenant();
    const key = { "Idempotency-Key": randomUUID() };
    await ok(invite("ada", admin.with(key)));
    expect(await outcome(invite("ada", (await person(["admin"])).api.with(key)))).toBe(
      "409 invitation_already_pending",
    );
    expect(await outcome(invite("x", admin.with({ "Idempotency-Key": "é" })))).toBe("400 invalid_idempotency_key");
  });
});
