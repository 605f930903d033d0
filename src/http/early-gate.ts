import type { Check } from "../authz/authorizer.ts";
import { EarlyCheck } from "../authz/early-check.ts";
import { subjectRef } from "../model/principal.ts";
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
  /** False while the Domain's grants change from one request to the next, when a guess would only be wasted. */
  isSteady: boolean;
}

/** By the credential's hash. Only ever a guess: the credential is still looked up, and the gate still asked. */
const lastSeen = new BoundedCache<Sighting | undefined>(5000);

/** Authenticates, and saves a returning caller a round trip by sending the gate's check at the same time. */
export async function authenticateBesideGate(call: Call, input: Input<unknown, unknown, unknown>): Promise<void> {
  const check = openingCheck(call, input);
  const presented = check && presentedCredential(call);
  if (!presented) return authenticate(call);

  const key = await sha256Hex(presented);
  const seen = lastSeen.get(key);
  if (seen?.isSteady && seen.scopeId === check.scopeId) {
    call.earlyCheck = new EarlyCheck(call.services.spicedb, check, seen.subject, seen.zedToken);
  }
  try {
    await authenticate(call);
  } catch (error) {
    if (seen) lastSeen.set(key, undefined);
    throw error;
  }

  const { scopeId, freshness } = call.principal;
  if (scopeId === PLATFORM_SCOPE || !freshness.zedToken) return;
  const { zedToken, unsettledScopes } = freshness;
  const isSteady = unsettledScopes.length === 0 && (!seen || seen.zedToken === zedToken);
  lastSeen.set(key, { subject: subjectRef(call.principal), scopeId, zedToken, isSteady });
}

function openingCheck({ operation: { gate } }: Call, input: Input<unknown, unknown, unknown>): Check | undefined {
  try {
    return typeof gate === "function" ? gate(input).opensWith : undefined;
  } catch {
    // Bad input is refused when the gate reads it again, after the credential.
    return undefined;
  }
}
