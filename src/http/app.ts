import { Hono } from "hono";
import { TrieRouter } from "hono/router/trie-router";
import { newId } from "../model/ids.ts";
import { Problem } from "../model/problem.ts";
import { log } from "../runtime/log.ts";
import type { HttpContext, HttpEnv } from "./call.ts";
import type { Operation } from "./operation.ts";
import { serve } from "./pipeline.ts";
import { problemResponse } from "./problem-response.ts";
import { type JsonReply, withHeaders } from "./reply.ts";

const CORRELATION_ID = /^[\w.:-]{8,64}$/;

/** Each route has one handler and no middleware, which is Hono's quickest path. */
export function createApp(operations: Operation[]): Hono<HttpEnv> {
  // The default router would first try a RegExp for all routes, in each isolate's first request, and fail.
  const app = new Hono<HttpEnv>({ router: new TrieRouter() });
  for (const operation of operations) {
    app.on(operation.method, routePattern(operation.path), (http) => frame(http, () => serve(http, operation)));
  }
  const allowed = new TrieRouter<string>();
  for (const [path, sharing] of Map.groupBy(operations, ({ path }) => path)) {
    allowed.add("ALL", routePattern(path), sharing.map(({ method }) => method.toUpperCase()).join(", "));
  }
  app.notFound((http) => {
    const [[match]] = allowed.match("ALL", http.req.path);
    return frame(http, () => Promise.reject(unrouted(match?.[0])));
  });
  return app;
}

function unrouted(allow: string | undefined): Problem {
  if (!allow) return new Problem("not_found", "The routes are listed at /v1/openapi.json");
  return new Problem("method_not_allowed", `This route takes ${allow}`, { headers: { Allow: allow } });
}

function routePattern(path: string): string {
  return path.replace(/\{(\w+)\}/g, ":$1");
}

/** Gives every response its correlation id, its headers and its one log line. */
async function frame(http: HttpContext, respond: () => Promise<Response | JsonReply>): Promise<Response> {
  const started = Date.now();
  const offered = http.req.header("X-Correlation-Id") ?? "";
  const correlationId = CORRELATION_ID.test(offered) ? offered : newId();
  http.set("correlationId", correlationId);
  const reply = await respond().catch((error: unknown) => problemResponse(error, http));

  const call = http.get("call");
  // The route's template, never the URL: a query can hold a token or an authorization code.
  log("info", "request", {
    correlation_id: correlationId,
    method: http.req.method,
    route: call?.operation.path,
    status: reply.status,
    code: http.get("code"),
    duration_ms: Date.now() - started,
    principal_id: call?.actor?.id,
    scope_id: call?.note.scopeId,
  });
  return withHeaders(reply, correlationId, call?.headersSoFar);
}
