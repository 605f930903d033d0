import type { Check } from "../authz/authorizer.ts";
import { EarlyCheck } from "../authz/early-check.ts";
import { type Principal, subjectRef } from "../model/principal.ts";
import { PLATFORM_SCOPE } from "../model/scope.ts";
import { BoundedCache } from "../runtime/bounded-cache.ts";
import { sha256Hex } from "../runtime/digest.ts";
import { authenticate, presentedCredential } from "./authenticate.ts";
import type { Call } from "./call.ts";
import type { Input } from "./operation.ts";

interface Sighting {
  subject: string;
  scopeId: string;
  zedToken: string;
  /** Rises each time that a guess was or would have been wrong, and falls by one otherwise. */
  doubt: number;
}

/** One wrong guess is forgiven. Guessing pauses while more than about one in five would be wasted. */
const DOUBT_PER_MISS = 4;
const MOST_DOUBT = 64;

/** By the credential's hash. Only ever a guess: the credential is still looked up, and the gate still asked. */
const lastSeen = new BoundedCache<Sighting | undefined>(5000);

/** Authenticates, and saves a returning caller a round trip by sending the gate's check at the same time. */
export async function authenticateBesideGate(call: Call, input: Input<unknown, unknown, unknown>): Promise<void> {
  const check = openingCheck(call, input);
  const presented = check && presentedCredential(call);
  if (!presented) return authenticate(call);

  const key = await sha256Hex(presented);
  const seen = lastSeen.get(key);
  if (seen?.scopeId === check.scopeId && seen.doubt <= DOUBT_PER_MISS) {
    call.earlyCheck = new EarlyCheck(call.services.spicedb, check, seen.subject, seen.zedToken);
  }
  try {
    await authenticate(call);
  } catch (error) {
    if (seen) lastSeen.set(key, undefined);
    throw error;
  }

  remember(key, call.principal, seen);
}

function remember(key: string, principal: Principal, guess: Sighting | undefined): void {
  const { scopeId, freshness } = principal;
  const { zedToken, unsettledScopes } = freshness;
  if (scopeId === PLATFORM_SCOPE || !zedToken) return;
  const missed = unsettledScopes.length > 0 || (guess && guess.zedToken !== zedToken);
  // Not the guess's own doubt: other requests with this credential may have finished since.
  const before = lastSeen.get(key)?.doubt ?? 0;
  const doubt = missed ? Math.min(before + DOUBT_PER_MISS, MOST_DOUBT) : Math.max(before - 1, 0);
  lastSeen.set(key, { subject: subjectRef(principal), scopeId, zedToken, doubt });
}

function openingCheck({ operation: { gate } }: Call, input: Input<unknown, unknown, unknown>): Check | undefined {
  try {
    return typeof gate === "function" ? gate(input).opensWith : undefined;
  } catch {
    // Bad input is refused when the gate reads it again, after the credential.
    return undefined;
  }
}
