// Counts the round trips that a response waits for. Time plays no part, so a busy machine cannot change a count.
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { ok } from "./support/client.ts";
import { newToken } from "./support/credentials.ts";
import { auditEntryOf } from "./support/ledger.ts";
import { seedUsers } from "./support/seed.ts";
import { federatedTenant } from "./support/sign-in.ts";
import { type CallFilter, type RoundTrip, startStack } from "./support/stack.ts";
import { unique } from "./support/tenant.ts";

// Its own stack, with nothing consuming the queue: every call at the taps is then the request's.
const stack = await startStack({ queue: "captured" });
afterAll(stack.stop);
const tenant = await federatedTenant(stack);
const admin = await tenant.person(["admin"]);
const [member] = await seedUsers(stack, tenant.id, Array(200).fill({}));
const token = await newToken(admin.api);

// A token's first use notes the time, after the response.
await ok(token.api.get("/v1/auth/whoami"));
await vi.waitUntil(
  async () => (await stack.sql("select from plexsphere.api_tokens where last_used_at is null")).length === 0,
  15_000,
);

async function callsOf(send) {
  const recording = await stack.record();
  const answer = await send();
  expect(answer.status).toBeLessThan(400);
  return { answer, calls: await recording.stop() };
}

/** Holds the audit insert until the response has come, so a response cannot have waited for it. */
async function callsOfRead(send) {
  const insert = "audit_entries";
  await using hold = await stack.fault({ match: insert, effect: "hold" });
  const { answer, calls } = await callsOf(send);
  await expect.poll(hold.hits).toBe(1);
  expect(await storedEntriesOf(answer)).toHaveLength(0);
  await hold.remove();
  await auditEntryOf(stack, answer);
  return { answer, calls: calls.filter(({ body }) => !body.includes(insert)) };
}

const storedEntriesOf = ({ correlationId }) =>
  stack.sql("select from plexsphere.audit_entries where correlation_id = $1", [correlationId]);
const kinds = (calls: RoundTrip[]) => calls.map(({ path }) => path.split("/").at(-1));

/** Holds each wave's calls until all of them have left, so that none can have waited for another. */
async function inWaves(send, waves: CallFilter[][]) {
  const held = await Promise.all(
    waves.map((wave) => Promise.all(wave.map((call) => stack.fault({ ...call, effect: "hold" })))),
  );
  const answer = send();
  for (const holds of held) {
    await expect.poll(() => Promise.all(holds.map((hold) => hold.hits()))).toEqual(holds.map(() => 1));
    for (const hold of holds) await hold.remove();
  }
  return answer;
}

const CREDENTIAL = { path: "/sql", match: "look_up_" };
const gate = (permission: string) => ({ path: "/v1/permissions/check", match: `"${permission}"` });
const list = (api, limit: number) => api.get(`${tenant.path}/identities?limit=${limit}`);

test("a credential that the isolate has not seen waits for its gate, so a page takes four", async () => {
  const { api } = await tenant.person(["admin"]);
  const { calls } = await callsOfRead(() => list(api, 50));
  expect(kinds(calls)).toEqual(["sql", "check", "sql", "checkbulk"]);
});

describe.each([
  ["a Domain admin's cookie", admin.api, "with"],
  ["a Domain admin's warm token", token.api, "with"],
  ["a platform admin's warm token", tenant.admin, "after"],
])("%s", (_, api, timing) => {
  const opening = (permission: string) =>
    timing === "with" ? [[CREDENTIAL, gate(permission)]] : [[CREDENTIAL], [gate(permission)]];
  const before = opening("read").length;
  // The isolate has then seen it since the Domain's grants last changed.
  beforeEach(async () => void (await auditEntryOf(stack, await list(api, 1))));

  test("takes one round trip for whoami", async () => {
    const { calls } = await callsOf(() => api.get("/v1/auth/whoami"));
    expect(kinds(calls)).toEqual(["sql"]);
  });

  test.each([2, 50, 200])(
    `takes ${before + 2} for a page of %i identities, audited after its response`,
    async (limit) => {
      const { answer, calls } = await callsOfRead(() => inWaves(() => list(api, limit), opening("read")));
      expect(answer.body.items).toHaveLength(limit);
      expect(kinds(calls).slice(2)).toEqual(["sql", "checkbulk"]);
      expect(JSON.parse(calls[3].body).items).toHaveLength(limit);
    },
  );

  test(`takes ${before + 2} for an invitation, whose audit entry commits with it`, async () => {
    // The object's first command also reads the scope's revision.
    const invite = () => api.post(`${tenant.path}/invitations`, { external_subject: unique() });
    await ok(invite());
    const { answer, calls } = await callsOf(() => inWaves(invite, opening("manage")));
    expect(kinds(calls).slice(2)).toEqual(["sql", "sql"]);
    expect(await storedEntriesOf(answer)).toHaveLength(1);
  });

  test(`takes ${before + 1} for an identity, since its row and the auditor check go out together`, async () => {
    const row = { path: "/sql", match: [member.id, "union all"] };
    const get = () => api.get(`${tenant.path}/identities/${member.id}`);
    const { calls } = await callsOfRead(() => inWaves(get, [...opening("read"), [row, gate("auditor")]]));
    expect(calls).toHaveLength(4);
  });
});

/** The lock and the fence's marker together, then the events, the write and the commit. */
const PROJECTION = [
  [{ path: "/v2", match: "pg_advisory_xact_lock" }, { path: "/v1/relationships/read" }],
  [{ path: "/v2", match: "touched" }],
  [{ path: "/v1/relationships/write" }],
  [{ path: "/v2", match: ["set zed_token", ";commit"] }],
];
const query = (match: string) => ({ path: "/sql", match });

test("a sign-in that accepts an invitation takes 2 to begin, and 8 to finish with its grant in force", async () => {
  const email = `${unique()}@example.com`;
  await ok(admin.api.post(`${tenant.path}/invitations`, { external_subject: email }));
  // Leaves the IdP's keys fetched, and the object's socket open.
  await tenant.signIn();
  const recording = await stack.record();
  const { finish } = await inWaves(
    () => tenant.begin({ claims: { sub: email, email, email_verified: true } }),
    [[query("idp_bindings")], [query("idp_key_cache"), query("sign_in_states")]],
  );
  expect(await recording.stop()).toHaveLength(3);

  const waves = [
    [query("sign_in_states")],
    ["idp_secrets", "idp_key_cache", "seen_codes"].map(query),
    [query("any($")],
    [query("excluded.revision")],
    ...PROJECTION,
  ];
  const { calls } = await callsOf(() => inWaves(finish, waves));
  expect(calls).toHaveLength(waves.flat().length);
});
