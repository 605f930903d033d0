// What no implementation can leave out, with no framework. It bounds what tuning ours could still gain.
import { FULLY_CONSISTENT, SpiceDb } from "../../src/authz/spicedb.ts";
import { connectDb, type Db } from "../../src/db/client.ts";
import { lookUpSession, lookUpToken } from "../../src/db/credential-lookup.ts";
import { withHeaders } from "../../src/http/reply.ts";
import { newId } from "../../src/model/ids.ts";
import { parseToken } from "../../src/model/token.ts";
import { sha256Hex } from "../../src/runtime/digest.ts";
import { log } from "../../src/runtime/log.ts";
import type { DatabaseEnv } from "./database.ts";

type Env = DatabaseEnv & Record<"SPICEDB_URL" | "SPICEDB_KEY", string>;

/** The credential's hash and look-up, the response's headers and the log line. It checks no expiry and no secret. */
async function whoami(db: Db, { headers }: Request): Promise<Response> {
  const bearer = headers.get("Authorization")?.slice("Bearer ".length);
  const hash = await sha256Hex(bearer ?? /plexsphere_session=(\w+)/.exec(headers.get("Cookie") ?? "")?.[1] ?? "");
  const found = await (bearer ? lookUpToken(db, parseToken(bearer)?.id ?? "") : lookUpSession(db, hash));
  const correlation_id = newId();
  log("info", "request", { correlation_id, principal_id: found?.userId, scope_id: found?.holder.scopeId });
  return withHeaders({ status: 200, json: JSON.stringify({ subject: found?.userId }) }, correlation_id, undefined);
}

/** The gate and the per-row check, each behind the cheapest of queries. No audit entry, log line or cursor. */
async function list({ $client: sql }: Db, spicedb: SpiceDb, domainId: string, userId: string): Promise<Response> {
  const viewpoint = { subject: `user:${userId}`, consistency: FULLY_CONSISTENT };
  const [[gate]] = await Promise.all([
    spicedb.check([{ resource: `domain:${domainId}`, permission: "read" }], viewpoint),
    sql`select id from plexsphere.users where id = ${userId}`,
  ]);
  if (gate !== "yes") return new Response(null, { status: 403 });
  const page =
    await sql`select id from plexsphere.users where domain_id = ${domainId} order by created_at desc limit 50`;
  const questions = page.map(({ id }) => ({ resource: `user:${id}`, permission: "read" }));
  const answers = await spicedb.check(questions, viewpoint);
  return Response.json({ items: page.filter((_, index) => answers[index] === "yes") });
}

let db: Db | undefined;

export default {
  fetch(request: Request, env: Env): Promise<Response> {
    db ??= connectDb({ databaseUrl: env.DATABASE_URL, neonProxyUrl: env.NEON_PROXY_URL, spicedb: undefined });
    const [, domainId, userId] = new URL(request.url).pathname.split("/");
    if (!domainId || !userId) return whoami(db, request);
    return list(db, new SpiceDb({ url: env.SPICEDB_URL, key: env.SPICEDB_KEY }), domainId, userId);
  },
};
