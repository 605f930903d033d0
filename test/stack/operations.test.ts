// The `plexsphere` command against a stack of its own. The tests run in order, and each leaves the stack healthy.

import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Api } from "../../dev/demo/api.ts";
import { bindProvider, signIn } from "../../dev/demo/people.ts";
import { diagnose } from "../../ops/doctor/diagnose.ts";
import { findDrift } from "../../ops/drift.ts";
import { reconcile } from "../../ops/reconcile.ts";
import { connectStores } from "../../ops/stores.ts";
import { newId } from "../../src/model/ids.ts";
import { Client, ok, outcome } from "../support/client.ts";
import { seedUsers } from "../support/seed.ts";
import { DEAD_LETTER_QUEUE, startStack } from "../support/stack.ts";
import { plexsphere } from "../support/stack-command.ts";
import { newTenant } from "../support/tenant.ts";

const stack = await startStack({ queue: "captured" });
afterAll(() => stack.stop());
const stores = connectStores(stack.variables);
const run = (...args: string[]) => plexsphere(args, stack.variables);
const tenant = await newTenant(stack);

async function faultsFound(changes = {}) {
  const findings = await diagnose({ ...stack.variables, ...changes });
  const failed = findings.filter(({ status }) => status === "fail");
  return Object.fromEntries(failed.map(({ check, detail, remedy }) => [check, `${detail} -> ${remedy}`]));
}

test("doctor passes a healthy stack, reading a secrets file and reaching a plain local Postgres", async () => {
  const file = join(stack.stateDir, "secrets.env");
  const { NEON_PROXY_URL, ...settings } = stack.variables;
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([name, value]) => `${name}="${value}"\n`)
      .join(""),
  );
  const { code, stdout } = await plexsphere(["doctor", "--secrets-file", file], {});
  expect(stdout).toMatch(/^(ok .*\n){9,}$/);
  expect(code).toBe(0);
});

test("doctor names each wrong setting, and prints no secret", async () => {
  const DATABASE_URL = stack.databaseUrl.replace(/:\w+@/, ":mistaken@");
  expect(await faultsFound({ DATABASE_URL })).toEqual({ postgres: expect.stringMatching(/password.*DATABASE_URL/) });
  expect(await faultsFound({ SPICEDB_KEY: "some-other-preshared-key" })).toEqual({
    spicedb: expect.stringContaining("preshared key"),
  });
  expect(await faultsFound({ PSEUDONYM_KEY: stack.variables.CURSOR_KEYS })).toEqual({
    "pseudonym key": expect.stringContaining("never rotates"),
  });
  expect(await faultsFound({ PUBLIC_URL: stack.idp.issuer })).toEqual({
    worker: expect.stringContaining("answered 404"),
  });
  const { code, stdout } = await plexsphere(["doctor"], {
    ...stack.variables,
    CURSOR_KEYS: "hunter2",
    ENCRYPTION_KEYS: "",
  });
  expect(code).toBe(1);
  expect(stdout).toMatch(/CURSOR_KEYS is weak/);
  expect(stdout).toMatch(/ENCRYPTION_KEYS is missing/);
  expect(stdout).not.toContain("hunter2");
});

test("reconcile reports missing, extra and changed tuples, then repairs them", async () => {
  const [member, stranger, limited] = await seedUsers(stack, tenant.id, [{}, {}, {}]);
  await tenant.grant(member.ref, "member");
  await tenant.grant(limited.ref, "member", { caveat_context: { required_acr: "phr" } });
  expect(await findDrift(stores)).toEqual([]);
  const tuple = ({ ref }) => ({ resource: tenant.object, relation: "member", subject: ref });
  await stores.spicedb.write([
    { tuple: tuple(member), present: false },
    { tuple: tuple(stranger), present: true },
    { tuple: tuple(limited), present: true },
    { tuple: { resource: `project:${newId()}`, relation: "admin", subject: stranger.ref }, present: true },
  ]);

  const { stdout } = await run("reconcile", "--dry-run");
  expect(stdout).toContain(`missing ${tenant.object}#member@${member.ref}`);
  expect(stdout).toContain(`changed ${tenant.object}#member@${limited.ref}`);
  expect(stdout).toContain("2 extra. Nothing was changed.");
  expect(JSON.parse((await run("reconcile", "--json")).stdout).differences).toHaveLength(4);
  const statuses = await Promise.all(
    [member, stranger, limited].map(async ({ api }) => (await api.get(tenant.path)).status),
  );
  expect(statuses).toEqual([200, 403, 403]);
  expect(await reconcile(stores)).toEqual([]);
});

test("reconcile waits for the scope's lock, and does not bring back what was revoked meanwhile", async () => {
  const person = await tenant.person(["member"]);
  await stores.spicedb.write([
    { tuple: { resource: tenant.object, relation: "member", subject: person.ref }, present: false },
  ]);
  const projector = await stack.pool.connect();
  await projector.query("begin");
  await projector.query("select pg_advisory_xact_lock(hashtextextended($1, 0))", [tenant.id]);
  const repairing = reconcile(stores);
  await expect
    .poll(() => stack.sql("select from pg_locks where locktype = 'advisory' and not granted"))
    .toHaveLength(1);
  await projector.query("delete from plexsphere.relation_tuples where id = $1", [person.grants[0].id]);
  await projector.query("commit");
  projector.release();
  expect(await repairing).toMatchObject([{ kind: "missing" }]);
  expect((await person.api.get(tenant.path)).status).toBe(403);
});

test("reconcile rebuilds an empty SpiceDB, with more than fits in one call, and replaces the stored ZedTokens", async () => {
  const person = await tenant.person(["member"]);
  await stack.sql(
    `insert into plexsphere.relation_tuples (id, scope_id, resource, relation, subject, created_at, caveat)
     select gen_random_uuid(), $1, $2, 'auditor', 'user:' || gen_random_uuid(), now(), $3 from generate_series(1, 1100)`,
    [
      tenant.id,
      tenant.object,
      { name: "requires_assurance", context: { required_acr: Array(30).fill("x".repeat(256)) } },
    ],
  );
  await stack.sql("insert into plexsphere.scopes values ($1, $1, null)", [newId()]);
  await stack.sql("update plexsphere.scopes set zed_token = 'from-another-life'");
  await stack.part("spicedb").kill();
  await stack.part("spicedb").start();
  expect((await faultsFound()).spicedb).toContain("plexsphere reconcile");

  expect((await run("reconcile")).stdout).toMatch(/Repaired 11\d\d missing/);
  expect(await stack.sql("select from plexsphere.scopes where zed_token = 'from-another-life'")).toEqual([]);
  expect((await person.api.get(tenant.path)).status).toBe(200);
  expect(await findDrift(stores)).toEqual([]);
});

test("doctor notices another schema, and migrate puts ours back", async () => {
  const { schemaText } = await stores.spicedb.gateway.call("/v1/schema/read", {});
  await stores.spicedb.gateway.call("/v1/schema/write", {
    schema: schemaText.replace("admin + viewer + auditor", "admin"),
  });
  expect(await faultsFound()).toEqual({ spicedb: expect.stringContaining("plexsphere migrate") });
  expect((await Promise.all([run("migrate"), run("migrate")])).map(({ code }) => code)).toEqual([0, 0]);
  expect(await faultsFound()).toEqual({});
});

test("a database from before the credential functions is down until migrated, and keeps its credentials", async () => {
  const { api } = await tenant.person(["member"]);
  const answers = () => Promise.all([api, tenant.admin].map((caller) => outcome(caller.get(tenant.path))));
  await run("migrate", "--undo", "0002_credential_lookups", "--yes");
  expect((await api.get("/v1/health")).body.status).toBe("down");
  expect(await faultsFound()).toMatchObject({ migrations: expect.stringContaining("plexsphere migrate") });
  expect(await answers()).toEqual(["500 internal", "500 internal"]);
  expect((await run("migrate")).stdout).toContain("applied 0002_credential_lookups");
  expect(await answers()).toEqual(["200", "200"]);
});

test("a dead letter is listed, and a retry delivers it", async () => {
  const person = await tenant.person();
  const outage = await stack.fault({ path: "/v1/relationships/write", effect: "refuse" });
  await tenant.grant(person.ref, "member");
  await outage.remove();
  const [{ id }] = await stack.sql("select id from plexsphere.outbox_events where delivered_at is null");
  await stack.deliver([{ kind: "event", scopeId: tenant.id, eventId: id }], { queue: DEAD_LETTER_QUEUE });
  expect(await faultsFound()).toEqual({ events: expect.stringContaining("1 dead-lettered") });

  expect((await run("events")).stdout).toMatch(new RegExp(`^${id}  dead .* RelationTupleCreated\n$`));
  expect((await person.api.get(tenant.path)).status).toBe(403);
  expect(await run("events", "retry")).toMatchObject({ code: 0, stdout: "Delivered 1 of 1.\n" });
  expect((await person.api.get(tenant.path)).status).toBe(200);
  expect((await run("events", "list", "--json")).stdout).toBe("[]\n");
  expect(await run("events", "retry", newId())).toMatchObject({ code: 1, stderr: expect.stringContaining("no event") });
});

test("keys rotate as the manual says, and no pseudonym changes", async () => {
  const admin = new Api(stack.url, stack.token);
  await bindProvider(admin, stack.idp, tenant.id);
  const user = `${tenant.path}/identities/${await signIn(stack.url, "ada@example.com", tenant.id)}`;
  const pseudonym = async () => (await ok(tenant.admin.get(user))).external_subject_pseudonym;
  const before = await pseudonym();
  const page = `${tenant.path}/identities?limit=1`;
  const nextPage = `${page}&cursor=${(await ok(tenant.admin.get(page))).next_cursor}`;
  const fresh = { ENCRYPTION_KEYS: randomBytes(32).toString("hex"), CURSOR_KEYS: randomBytes(32).toString("base64") };
  const both = Object.fromEntries(
    Object.entries(fresh).map(([name, key]) => [name, `${key},${stack.variables[name]}`]),
  );
  expect(await faultsFound(fresh)).toEqual({ "encryption keys": expect.stringContaining("no key opens 1 of 1") });
  expect((await plexsphere(["reencrypt"], { ...stack.variables, ...fresh })).code).toBe(1);

  await stack.restartWorker(both);
  expect(await outcome(tenant.admin.get(nextPage))).toBe("200");
  expect((await plexsphere(["reencrypt"], { ...stack.variables, ...both })).stdout).toContain("Re-encrypted 1 of 1");

  await stack.restartWorker(fresh);
  Object.assign(stack.variables, fresh);
  expect(user).toContain(await signIn(stack.url, "ada@example.com", tenant.id));
  expect(await pseudonym()).toBe(before);
  expect(await outcome(tenant.admin.get(nextPage))).toBe("400 invalid_cursor");
});

test("bootstrap does nothing twice, and --recover lets a locked-out operator back in", async () => {
  expect(await run("bootstrap")).toMatchObject({ code: 0, stdout: "", stderr: expect.stringContaining("--recover") });
  const wrongKey = { ...stack.variables, PSEUDONYM_KEY: stack.variables.ENCRYPTION_KEYS };
  expect(await plexsphere(["bootstrap", "--recover"], wrongKey)).toMatchObject({ code: 1, stdout: "" });
  await stack.sql("delete from plexsphere.relation_tuples where key like 'platform:plexsphere#admin@%'");
  await reconcile(stores);
  expect(await faultsFound()).toEqual({ "platform admin": expect.stringContaining("plexsphere bootstrap") });

  const { stdout } = await run("bootstrap", "--recover", "--ttl-days", "1");
  expect(stdout).toMatch(/^psk_dev_\w+\n$/);
  expect(await outcome(Client.withToken(stack.url, stdout.trim()).get(`/v1/domains/${newId()}`))).toBe(
    "404 domain_not_found",
  );
  expect((await tenant.admin.get(tenant.path)).status).toBe(401);
});

test("a misused command exits 2, and a missing setting is named", async () => {
  expect((await run("bootstrap", "--ttl-days", "91")).code).toBe(2);
  expect(await plexsphere(["reconcile"], {})).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("DATABASE_URL is missing"),
  });
});
