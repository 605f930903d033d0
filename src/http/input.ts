import type * as z from "zod";
import { Problem, type ProblemCode } from "../model/problem.ts";
import type { HttpContext } from "./call.ts";
import { DEFAULT_BODY_LIMIT, type Input, type Operation } from "./operation.ts";

const PARAMETER_CODES: Record<string, ProblemCode> = {
  limit: "invalid_limit",
  cursor: "invalid_cursor",
  domain_id: "invalid_domain_id",
  project_id: "invalid_project_id",
};
const DEEPEST_NESTING = 16;

export function parameterCode({ codes }: Operation, name: string): ProblemCode {
  return own(codes, name) ?? own(PARAMETER_CODES, name) ?? "invalid_parameter";
}

export function bodyCode({ codes }: Operation, field: string): ProblemCode {
  return own(codes, field) ?? codes?.body ?? "invalid_body";
}

export function oversizedCode({ codes }: Operation): ProblemCode {
  return codes?.oversized ?? "request_body_too_large";
}

export function isOAuthForm(http: HttpContext, operation: Operation | undefined): boolean {
  return Boolean(operation?.oauth && http.req.header("Content-Type")?.includes("urlencoded"));
}

export class LazyInput implements Input<unknown, unknown, unknown> {
  readonly #http: HttpContext;
  readonly #operation: Operation;
  readonly #bytes: Uint8Array | undefined;
  #params: unknown;
  #query: unknown;
  #body: unknown;

  /** `bytes` is absent when the body was over its cap. */
  constructor(http: HttpContext, operation: Operation, bytes: Uint8Array | undefined) {
    this.#http = http;
    this.#operation = operation;
    this.#bytes = bytes;
  }

  get params(): unknown {
    const { params } = this.#operation;
    this.#params ??= params && this.#parameters(params, this.#http.req.param());
    return this.#params;
  }

  get query(): unknown {
    const { query } = this.#operation;
    this.#query ??= query && this.#parameters(query, this.#http.req.query());
    return this.#query;
  }

  get body(): unknown {
    const operation = this.#operation;
    this.#body ??=
      operation.body &&
      validate(operation.body, decode(this.#http, operation, this.#bytes), (field) => bodyCode(operation, field));
    return this.#body;
  }

  #parameters(schema: z.ZodType, values: object): unknown {
    return validate(schema, values, (field) => parameterCode(this.#operation, field));
  }
}

function decode(http: HttpContext, operation: Operation, bytes: Uint8Array | undefined): unknown {
  if (!bytes) {
    throw new Problem(oversizedCode(operation), `body: is over ${operation.bodyLimit ?? DEFAULT_BODY_LIMIT} bytes`);
  }
  try {
    // The decoder drops a leading byte-order mark.
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes).trim();
    if (text === "") return operation.method === "patch" ? {} : undefined;
    const isForm = isOAuthForm(http, operation) && !text.startsWith("{");
    return isForm ? Object.fromEntries(new URLSearchParams(text)) : JSON.parse(text);
  } catch {
    throw new Problem(bodyCode(operation, "malformed"), "body: is not valid JSON in UTF-8", { fields: ["body"] });
  }
}

function validate(schema: z.ZodType, value: unknown, codeOf: (field: string) => ProblemCode): unknown {
  const unstorable = findUnstorable(value, []);
  const parsed = schema.safeParse(value, { error: (issue) => (issue.input === undefined ? "is required" : undefined) });
  if (parsed.success && !unstorable) return parsed.data;

  const faults: Fault[] = unstorable ? [unstorable] : (parsed.error?.issues ?? []);
  const fieldOf = (fault: Fault): string => String(fault.path[0] ?? "malformed");
  // A refinement may name its own code in `params.code`.
  const codes = faults.map((fault) => (fault.params?.code as ProblemCode | undefined) ?? codeOf(fieldOf(fault)));
  const code = codes.find((each) => each !== codeOf("") && each !== codeOf("malformed")) ?? (codes[0] as ProblemCode);
  const detail = faults.slice(0, 5).map(({ path, message }) => `${path.join(".") || "body"}: ${message}`.slice(0, 300));
  // Only declared names are audited: an unknown key is the caller's own text.
  const fields = unstorable ? [] : [...new Set(faults.map(({ path }) => String(path[0] ?? "body")))];
  throw new Problem(code, detail.join("; ").toWellFormed(), { fields });
}

interface Fault {
  path: PropertyKey[];
  message: string;
  params?: Record<string, unknown>;
}

/** Postgres can store neither a NUL nor half a surrogate pair. */
function findUnstorable(value: unknown, path: string[]): Fault | undefined {
  if (typeof value === "string") {
    const storable = !value.includes("\0") && value.isWellFormed();
    return storable ? undefined : { path, message: "contains a NUL or a lone surrogate" };
  }
  if (typeof value !== "object" || value === null) return undefined;
  if (path.length > DEEPEST_NESTING) return { path: path.slice(0, 1), message: "is nested too deeply" };
  for (const [key, inner] of Object.entries(value)) {
    const fault = findUnstorable(key, path) ?? findUnstorable(inner, [...path, key]);
    if (fault) return fault;
  }
  return undefined;
}

function own(codes: Record<string, ProblemCode> | undefined, name: string): ProblemCode | undefined {
  return codes && Object.hasOwn(codes, name) ? codes[name] : undefined;
}
