import type * as z from "zod";
import type { Check } from "../authz/authorizer.ts";
import type { Assurance } from "../model/assurance.ts";
import type { Problem, ProblemCode } from "../model/problem.ts";
import type { Config } from "../runtime/config.ts";
import type { Call } from "./call.ts";

/** Admits the call or throws. What it returns reaches the handler as `granted`. */
export interface Gate<Granted = void> {
  (call: Call): Promise<Granted>;
  /** Its first check, if the request alone says what that is. It may then be sent during authentication. */
  opensWith?: Check;
}

/** Each part is validated when first read, so a gate that needs no body refuses before the body is judged. */
export interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
}

/** All that is true of one route. Validation, auditing, the OpenAPI document and the denial tests derive from it. */
export interface Operation<Params = unknown, Query = unknown, Body = unknown, Granted = unknown, Output = unknown> {
  id: string;
  method: "get" | "post" | "put" | "patch" | "delete";
  /** With `{name}` placeholders. */
  path: string;
  tag: "meta" | "auth" | "admin" | "authz" | "tenancy" | "nodes" | "integrity" | "audit";
  summary: string;
  description?: string;

  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  /** Make the schema optional to allow an empty body. */
  body?: z.ZodType<Body>;
  /** 8 KiB unless set. */
  bodyLimit?: number;
  /** The 400's code, by top-level field; `body` for any other field, `malformed` for bad JSON, `oversized` for the 413. */
  codes?: Record<string, ProblemCode>;
  /** An OAuth endpoint: takes form bodies too, and its problems carry the `error` member (RFC 6749 §5.2). */
  oauth?: true;
  /** A browser opens it. Unless `Accept` asks for JSON, its problems are answered by this, or `true`: shown as a page. */
  browser?: true | ((call: Call, problem: Problem) => Promise<Response>);

  /**
   * `public` takes no credential and is rate-limited by address; `authenticated` admits any principal, and is for
   * routes that act only on the caller or filter row by row.
   */
  gate: "public" | "authenticated" | ((input: Input<Params, Query, Body>) => Gate<Granted>);
  /** The gate authenticates a Node's key itself; there is no principal. */
  credential?: "node";
  /** The acr or amr that the caller's sign-in must have asserted. */
  assurance?(config: Config): Assurance;
  /** Answered before anything else when the deployment has no SpiceDB. */
  withoutSpiceDb?: ProblemCode;

  /** The audit relation; `null` for a route that reveals and changes nothing of any tenant's. */
  audit: string | null;
  /** Which chain and object the entry is about, when a refusal can come before the gate. */
  about?(unvalidatedParams: Record<string, string>): { scopeId: string; object?: string };
  /** Successful calls leave no entry. */
  auditOnlyFailures?: true;

  /** A 201 also takes `Idempotency-Key`. */
  response: {
    status: 200 | 201 | 204 | 303;
    schema?: z.ZodType<unknown, Output>;
    contentType?: string;
    also?: number[];
  };
  /** What it can answer besides the problems that follow from the rest of this declaration. */
  problems?: (ProblemCode | [ProblemCode, status: number])[];

  handle(call: Call, input: Input<Params, Query, Body> & { granted: Granted }): Promise<NoInfer<Output> | Response>;
}

export const DEFAULT_BODY_LIMIT = 8 * 1024;

export function operation<Params, Query, Body, Granted, Output = void>(
  declaration: Operation<Params, Query, Body, Granted, Output>,
): Operation {
  return declaration as Operation;
}

export function takesPrincipal({ gate, credential }: Operation): boolean {
  return gate !== "public" && !credential;
}
