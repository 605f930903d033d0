import assert from "node:assert/strict";
import { readConfig } from "../../src/runtime/config.ts";
import { sealCursor } from "../../src/runtime/cursor.ts";
import { Signer } from "../../src/runtime/keys.ts";
import { PAGE } from "../contenders/contender.ts";
import type { Tenant } from "../contenders/tenant.ts";
import type { Caller } from "../rig/caller.ts";
import type { Rig } from "../rig/rig.ts";
import { sum } from "../rig/statistics.ts";

export interface Timing {
  own: number;
  spicedb: number;
}

/** Fetches a page and checks it. */
export type PageRequest = () => Promise<void>;

interface List {
  path: string;
  caller: Caller;
  /** What its cursors are bound to: the operation, its path parameters and its filters. */
  binding: unknown[];
  /** Selects the sort key, from the end of the list backwards. */
  backwards: string;
}

/** The cursor is signed here: walking there would take thousands of requests. */
async function firstAndLast(
  rig: Rig,
  { path, caller, binding, backwards }: List,
): Promise<Record<string, PageRequest>> {
  const callerId = (await caller.get<{ subject: string }>("/v1/auth/whoami")).body.subject;
  const [row] = await rig.sql<Record<string, string | Date>>(`${backwards} offset ${PAGE} limit 1`);
  const position = Object.values(row ?? {}).map((key) => (key instanceof Date ? key.toISOString() : String(key)));
  const signer = new Signer(readConfig(rig.stack.variables).cursorKeys[0] as string);
  const cursor = await sealCursor(signer, { list: JSON.stringify(binding), callerId }, position);
  const page = (query: string) => async (): Promise<void> => {
    assert.equal((await caller.get<{ items: unknown[] }>(path + query)).body.items.length, PAGE);
  };
  return { first: page(""), last: page(`?cursor=${cursor}`) };
}

/** By list, and then by page. */
export async function pagesOf(
  rig: Rig,
  { id, path }: Tenant,
  callers: Record<"admin" | "platformAdmin" | "platformUser", Caller>,
): Promise<Record<string, Record<string, PageRequest>>> {
  const oldestFirst = (table: string): string =>
    `select created_at, id from plexsphere.${table} where domain_id = '${id}' order by created_at, id`;
  const onlyDomain = (caller: Caller) => async (): Promise<void> => {
    const { items } = (await caller.get<{ items: { id: string }[] }>("/v1/domains")).body;
    assert.deepEqual(
      items.map((domain) => domain.id),
      [id],
    );
  };
  return {
    identities: await firstAndLast(rig, {
      path: `${path}/identities`,
      caller: callers.admin,
      binding: ["ListIdentities", { id }, {}],
      backwards: oldestFirst("users"),
    }),
    invitations: await firstAndLast(rig, {
      path: `${path}/invitations`,
      caller: callers.admin,
      binding: ["ListInvitations", { id }, { status: "all" }],
      backwards: oldestFirst("invitations"),
    }),
    "audit entries": await firstAndLast(rig, {
      path: `${path}/audit/entries`,
      caller: callers.admin,
      binding: ["ListAuditEntries", { domain_id: id }, { order: "asc" }],
      backwards: `select seq from plexsphere.audit_entries where scope_id = '${id}' and seq is not null order by seq desc`,
    }),
    "Domains, as platform admin": await firstAndLast(rig, {
      path: "/v1/domains",
      caller: callers.platformAdmin,
      binding: ["ListDomains", undefined, {}],
      backwards: "select slug from plexsphere.domains order by slug desc",
    }),
    "Domains, as one's admin": { first: onlyDomain(callers.admin) },
    "Domains, as a platform user who reads one": { first: onlyDomain(callers.platformUser) },
  };
}

/** Our own time is all but the wait for SpiceDB alone. The credential's query counts as ours, even beside an early gate. */
export async function timePage(rig: Rig, request: PageRequest): Promise<Timing> {
  const recording = rig.taps.startRecording({});
  const began = performance.now();
  await request();
  const whole = performance.now() - began;
  const calls = rig.taps.stopRecording(recording);
  const authenticated = calls.find(({ body }) => body.includes("look_up_"))?.ended ?? Number.NaN;
  const checks = calls.filter(({ backend }) => backend === "spicedb");
  const spicedb = sum(
    checks.map(({ began, ended = Number.NaN }) => Math.max(0, ended - Math.max(began, authenticated))),
  );
  return { own: whole - spicedb, spicedb };
}
