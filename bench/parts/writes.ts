import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { startMockIdp } from "../../test/support/mock-idp.ts";
import { newEmail } from "../contenders/guests.ts";
import { invite, newTenant, type Tenant } from "../contenders/tenant.ts";
import type { Options } from "../options.ts";
import { progress, type Row, type Table } from "../report.ts";
import type { Caller } from "../rig/caller.ts";
import { interleave, type Workload } from "../rig/load.ts";
import { Rig } from "../rig/rig.ts";

const MOST_DOMAINS = 100;

interface Writer {
  tenant: Tenant;
  admin: Caller;
}

/** A write that touches tuples, and so is projected into SpiceDB before it answers. */
async function createProject({ tenant, admin }: Writer): Promise<void> {
  const slug = newEmail().split("@")[0];
  const { body } = await admin.post<{ slug: string }>(
    "/v1/projects",
    { domain_id: tenant.id, name: "Bench", slug },
    201,
  );
  assert.equal(body.slug, slug);
}

/** Four writes, two of them revocations. */
async function comeAndGo({ tenant, admin }: Writer): Promise<void> {
  const service = { display_name: "Bench", subject: newEmail(), audience: "bench", federation_kind: "api_token" };
  const { id } = (await admin.post<{ id: string }>(`${tenant.path}/service-identities`, service, 201)).body;
  const tuple = { subject: `serviceaccount:${id}`, relation: "member", resource: `domain:${tenant.id}` };
  const { body } = await admin.post<{ id: string }>(`/v1/authz/relation-tuples?domain_id=${tenant.id}`, tuple, 201);
  await admin.send("DELETE", `/v1/authz/relation-tuples/${body.id}`, undefined, 204);
  await admin.send("DELETE", `${tenant.path}/identities/${id}`, undefined, 204);
}

function editDomain(field: "name" | "description"): (writer: Writer) => Promise<void> {
  return async ({ tenant, admin }) => {
    const text = newEmail();
    const { body } = await admin.send<Record<string, string>>("PATCH", tenant.path, { [field]: text }, 200);
    assert.equal(body[field], text);
  };
}

/** A write that cannot commit with another. */
async function eraseIdentity({ tenant, admin }: Writer): Promise<void> {
  const path = `${tenant.path}/audit/erase-identity`;
  const { body } = await admin.post<{ subject_pseudonym: string }>(path, { identity_id: randomUUID() }, 200);
  assert.match(body.subject_pseudonym, /^\w{64}$/);
}

const sendInvitation = ({ admin, tenant }: Writer): Promise<void> => invite(admin, tenant);

/** Each client repeats one of the `writes`. */
const CASES = [
  { name: "invitations", writes: [sendInvitation], clients: MOST_DOMAINS, domainCounts: [1, 10, MOST_DOMAINS] },
  {
    name: "invitations and Projects",
    writes: [sendInvitation, createProject],
    clients: MOST_DOMAINS,
    domainCounts: [1],
  },
  { name: "create, grant, remove, offboard", writes: [comeAndGo], each: 4, clients: MOST_DOMAINS, domainCounts: [1] },
  {
    name: "edits of the Domain's name or description",
    writes: [editDomain("name"), editDomain("description")],
    clients: MOST_DOMAINS,
    domainCounts: [1],
  },
  { name: "renames", writes: [editDomain("name")], clients: 8, domainCounts: [1] },
  { name: "erasures", writes: [eraseIdentity], clients: 8, domainCounts: [1] },
];

async function writesAt(delay_ms: number, { rounds, seconds }: Options): Promise<Row[]> {
  progress(`writes: ${delay_ms} ms added`);
  await using idp = await startMockIdp();
  await using rig = await Rig.open({ delayMs: delay_ms || undefined });
  const platformAdmin = await rig.start();
  const writers: Writer[] = [];
  while (writers.length < MOST_DOMAINS) {
    const tenants = await Promise.all(Array.from({ length: 10 }, () => newTenant(rig.anonymous, platformAdmin, idp)));
    writers.push(
      ...(await Promise.all(tenants.map(async (tenant) => ({ tenant, admin: await tenant.person("admin") })))),
    );
  }

  const rows: Row[] = [];
  for (const { name, writes, each = 1, clients, domainCounts } of CASES) {
    const over = (domains: number): Workload => ({
      run: async (client) => writes[client % writes.length]?.(writers[client % domains] as Writer),
    });
    const workloads = new Map(domainCounts.map((domains) => [`${domains}`, over(domains)]));
    // With so many clients, a short round would be mostly its start and its end.
    const pace = { clients, rounds: Math.ceil(rounds / 2), seconds: 2 * seconds, warmUpSeconds: seconds };
    for (const [domains, { per_second, p50_ms, p99_ms }] of await interleave(rig, workloads, pace)) {
      rows.push({
        delay_ms,
        writes: name,
        clients,
        domains: Number(domains),
        per_second: per_second * each,
        p50_ms,
        p99_ms,
      });
    }
  }
  return rows;
}

/** Each Domain's own admin writes to it. */
export async function writes(options: Options): Promise<Table[]> {
  const rows: Row[] = [];
  for (const delay of options.delays) rows.push(...(await writesAt(delay, options)));
  return [{ name: "writes", title: "Writes, with the clients spread over the Domains", rows }];
}
