import * as z from "zod";
import { lookUpSession } from "../../db/credential-lookup.ts";
import { operation } from "../../http/operation.ts";
import { describeError, log } from "../../runtime/log.ts";

const HealthCheck = z.object({ name: z.string(), status: z.string(), detail: z.string() }).meta({ id: "HealthCheck" });
const HealthStatus = z
  .object({ status: z.enum(["ok", "degraded", "down"]), checks: z.array(HealthCheck) })
  .meta({ id: "HealthStatus" });

export const getHealth = operation({
  id: "GetHealth",
  method: "get",
  path: "/v1/health",
  tag: "meta",
  summary: "Check Postgres and SpiceDB",
  description: "503 unless both answer and have their schema. Without SpiceDB the status is `degraded`: sign-in works.",
  gate: "public",
  audit: null,
  response: { status: 200, also: [503], schema: HealthStatus },
  async handle({ services: { db, spicedb } }) {
    const checks = await Promise.all([
      probe("postgres", lookUpSession(db, "")),
      probe("spicedb", spicedb.gateway.call("/v1/schema/read", {})),
    ]);
    const [postgresUp, spicedbUp] = checks.map(({ status }) => status === "ok");
    if (postgresUp && spicedbUp) return { status: "ok" as const, checks };
    return Response.json({ status: postgresUp ? "degraded" : "down", checks }, { status: 503 });
  },
});

async function probe(name: string, query: PromiseLike<unknown>): Promise<z.infer<typeof HealthCheck>> {
  const started = Date.now();
  try {
    await query;
    return { name, status: "ok", detail: `answered in ${Date.now() - started} ms` };
  } catch (error) {
    log("error", "health check failed", { dependency: name, error: describeError(error) });
    return { name, status: "down", detail: "unreachable or not migrated; run `plexsphere doctor`" };
  }
}
