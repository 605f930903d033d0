// A returning caller's gate is asked while their credential is looked up. That answer must never outlive a revocation.
import { expect, test } from "vitest";
import { ok, outcome } from "./support/client.ts";
import { newToken } from "./support/credentials.ts";
import { sharedStack } from "./support/stack.ts";
import { newTenant } from "./support/tenant.ts";

const stack = await sharedStack();
const DENIED = "403 permission_denied";

async function returningMember(caveat = {}) {
  const tenant = await newTenant(stack);
  const person = await tenant.person();
  const grant = await tenant.grant(person.ref, "member", caveat);
  const token = await newToken(person.api);
  await token.api.get(tenant.path);
  const checks = { backend: "spicedb", path: "/v1/permissions/check", match: person.id } as const;
  return {
    tenant,
    person,
    token,
    checks,
    removeGrant: () => ok(tenant.admin.delete(`/v1/authz/relation-tuples/${grant.id}`)),
    async read(path = tenant.path, api = token.api) {
      const recording = await stack.record(checks);
      return [await outcome(api.get(path)), (await recording.stop()).length];
    },
    /** Sends a read, and does something once its check has left but before its credential is looked up. */
    async readAround(meanwhile: () => Promise<unknown>) {
      await using asked = await stack.fault({ ...checks, effect: "delay", ms: 0 });
      const lookup = await stack.fault({ path: "/sql", match: [token.id, "look_up_token"], effect: "hold", times: 1 });
      const answer = outcome(token.api.get(tenant.path));
      await expect.poll(() => Promise.all([asked.hits(), lookup.hits()])).toEqual([1, 1]);
      await meanwhile();
      await lookup.remove();
      return [await answer, await asked.hits()];
    },
  };
}

test("the early answer is used when nothing has changed", async () => {
  const { readAround } = await returningMember();
  expect(await readAround(async () => {})).toEqual(["200", 1]);
});

test("it is dropped when the grant was removed meanwhile", async () => {
  const { readAround, removeGrant } = await returningMember();
  expect(await readAround(removeGrant)).toEqual([DENIED, 2]);
});

test("it is dropped while an answered removal has yet to reach SpiceDB", async () => {
  const { tenant, token, removeGrant } = await returningMember();
  const outage = await stack.fault({ path: "/v1/relationships/write", match: tenant.id, effect: "refuse" });
  await removeGrant();
  expect(await outcome(token.api.get(tenant.path))).toBe("500 internal");
  await outage.remove();
  expect(await outcome(token.api.get(tenant.path))).toBe(DENIED);
});

test("a revoked token is refused, and then costs no further check", async () => {
  const { person, token, readAround, read } = await returningMember();
  const revoke = () => ok(person.api.delete(`/v1/auth/tokens/${token.id}`));
  expect(await readAround(revoke)).toEqual(["401 unauthenticated", 1]);
  expect(await read()).toEqual(["401 unauthenticated", 0]);
});

test("a failed early check is a 500", async () => {
  const { checks, read } = await returningMember();
  await using _ = await stack.fault({ ...checks, effect: "refuse" });
  expect(await read()).toEqual(["500 internal", 1]);
});

test("a caveat is still judged by this request's facts", async () => {
  const { tenant, token, read } = await returningMember({ caveat_context: { allowed_cidrs: "192.0.2.0/24" } });
  const from = (address: string) => read(tenant.path, token.api.with({ "CF-Connecting-IP": address }));
  expect([await from("192.0.2.9"), await from("192.0.3.9")]).toEqual([
    ["200", 2],
    [DENIED, 2],
  ]);
});

test("nothing is asked about another Domain, or a malformed id", async () => {
  const [{ read }, other] = await Promise.all([returningMember(), newTenant(stack)]);
  expect([await read(other.path), await read("/v1/domains/nope")]).toEqual([
    [DENIED, 0],
    ["400 invalid_domain_id", 0],
  ]);
});

test("guessing pauses while the Domain's grants keep changing, and then resumes", async () => {
  const { tenant, read, readAround } = await returningMember();
  const afterAGrant = () => tenant.person(["member"]).then(() => read());
  expect([await afterAGrant(), await afterAGrant(), await afterAGrant()]).toEqual([
    ["200", 2],
    ["200", 2],
    ["200", 1],
  ]);
  for (let quiet = 0; quiet < 8; quiet++) await read();
  expect(await readAround(async () => {})).toEqual(["200", 1]);
});
