import type { Denial } from "../model/audit-row.ts";
import type { RequestFacts } from "../model/caveats.ts";
import { type Principal, subjectRef } from "../model/principal.ts";
import { Problem } from "../model/problem.ts";
import { PLATFORM_OBJECT, PLATFORM_SCOPE } from "../model/scope.ts";
import { splitRef } from "../model/tuple.ts";
import { describeError, log } from "../runtime/log.ts";
import type { Services } from "../services.ts";
import type { EarlyCheck } from "./early-check.ts";
import { settleRemovals } from "./settle.ts";
import { type Answer, type Consistency, FULLY_CONSISTENT, type Question, type Viewpoint } from "./spicedb.ts";

/** A permission on a resource, and the scope that the resource lives in. */
export interface Check extends Question {
  scopeId: string;
}

export type Decision = "allowed" | Denial;

export const MANAGE_PLATFORM: Check = { resource: PLATFORM_OBJECT, permission: "manage", scopeId: PLATFORM_SCOPE };

const FIRST_PASS = { yes: "allowed", no: "insufficient_relation", error: "error" } as const;
const WITH_FACTS = { yes: "allowed", no: "caveat_violation", conditional: "caveat_violation", error: "error" } as const;

/** Answers one request's permission questions, never from a state older than an answered revocation. */
export class Authorizer {
  readonly facts: RequestFacts;
  readonly #services: Services;
  readonly #principal: Principal;
  readonly #early: EarlyCheck | undefined;
  readonly #settling = new Map<string, Promise<void>>();

  constructor(services: Services, principal: Principal, clientIp: string | undefined, early?: EarlyCheck) {
    this.#services = services;
    this.#principal = principal;
    this.#early = early;
    this.facts = { acr: principal.acr, amr: principal.amr, now: services.now().toISOString(), client_ip: clientIp };
  }

  /** A Domain's principal holds nothing outside its Domain. */
  canReach(scopeId: string): boolean {
    return this.#principal.scopeId === PLATFORM_SCOPE || this.#principal.scopeId === scopeId;
  }

  /** Throws, rather than answer, if the check cannot be evaluated. */
  async decide(check: Check, about?: Omit<Viewpoint, "consistency">): Promise<Decision> {
    const [decision] = await this.#decideAll([check], about);
    if (!decision || decision === "error") throw new Error("SpiceDB could not evaluate a check");
    return decision;
  }

  async allows(check: Check): Promise<boolean> {
    return (await this.decide(check)) === "allowed";
  }

  async require(check: Check): Promise<void> {
    const decision = await this.decide(check);
    if (decision !== "allowed") throw permissionDenied(check, decision);
  }

  /** One bulk check that fails closed: whatever cannot be evaluated is `error`. */
  async decideEach(checks: Check[]): Promise<(Decision | "error")[]> {
    try {
      return await this.#decideAll(checks);
    } catch (error) {
      log("warn", "permission check failed", { error: describeError(error) });
      return checks.map(() => "error");
    }
  }

  /** The rows that the caller may see, and how many more were dropped only because their check failed. */
  async filter<Row>(rows: Row[], checkOf: (row: Row) => Check): Promise<{ visible: Row[]; errors: number }> {
    const checks = rows.map(checkOf);
    const keys = checks.map(({ resource, permission }) => `${resource}#${permission}`);
    const distinct = new Map(keys.map((key, index) => [key, checks[index] as Check]));
    const decisions = await this.decideEach([...distinct.values()]);
    const byKey = new Map([...distinct.keys()].map((key, index) => [key, decisions[index]]));
    const having = (decision: string): Row[] =>
      rows.filter((_, index) => byKey.get(keys[index] as string) === decision);
    return { visible: having("allowed"), errors: having("error").length };
  }

  /** How to read these scopes (all, if none are given) from SpiceDB, once their committed removals are in it. */
  async consistencyFor(scopeIds?: string[]): Promise<Consistency> {
    const { scopeId, freshness } = this.#principal;
    const unsettled = freshness.unsettledScopes.filter(
      (id) => !scopeIds || id === PLATFORM_SCOPE || scopeIds.includes(id),
    );
    for (const id of unsettled) {
      if (!this.#settling.has(id)) this.#settling.set(id, settleRemovals(this.#services, id));
      await this.#settling.get(id);
    }
    if (scopeId === PLATFORM_SCOPE || unsettled.length > 0 || !freshness.zedToken) return FULLY_CONSISTENT;
    return { atLeastAsFresh: { token: freshness.zedToken } };
  }

  /** Request facts go only with the checks that turn out to need them, which also tells the two denials apart. */
  async #decideAll(checks: Check[], about?: Omit<Viewpoint, "consistency">): Promise<(Decision | "error")[]> {
    const { spicedb } = this.#services;
    const { subject, context } = about ?? { subject: subjectRef(this.#principal), context: this.facts };
    const reachable = checks.filter(({ scopeId }) => this.canReach(scopeId));
    const consistency = await this.consistencyFor(reachable.map(({ scopeId }) => scopeId));

    const viewpoint = { subject, consistency };
    const answers = [...(await (this.#early?.answersTo(reachable, viewpoint) ?? spicedb.check(reachable, viewpoint)))];
    const conditional = reachable.filter((_, index) => answers[index] === "conditional");
    const retried = await spicedb.check(conditional, { ...viewpoint, context });

    return checks.map(({ scopeId }) => {
      if (!this.canReach(scopeId)) return "out_of_scope";
      const answer = answers.shift() as Answer;
      return answer === "conditional" ? WITH_FACTS[retried.shift() as Answer] : FIRST_PASS[answer];
    });
  }
}

/** Names only the resource's type, so that a missing resource and a forbidden one read the same. */
export function permissionDenied({ resource, permission }: Question, denial: Denial): Problem {
  const relation = `${splitRef(resource).type}:${permission}`;
  const why = {
    out_of_scope: "it lies outside your Domain",
    insufficient_relation: "you do not hold it",
    caveat_violation: "your grant's condition is not met",
  }[denial];
  return new Problem("permission_denied", `This needs ${relation}, and ${why}`, {
    members: { reason: "rebac_denied", denial, relation: permission, relation_path: [relation] },
  });
}
