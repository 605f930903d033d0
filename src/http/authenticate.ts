import { getCookie } from "hono/cookie";
import { requireCsrfProof } from "../authn/csrf.ts";
import { authenticateSession, SESSION_COOKIE } from "../authn/session-authentication.ts";
import { authenticateToken } from "../authn/token-authentication.ts";
import type { Principal } from "../model/principal.ts";
import { type Call, unauthenticated } from "./call.ts";
import { refuseCredential } from "./rate-limits.ts";

export function bearerOf(call: Call): string | undefined {
  return /^Bearer +(\S+)$/i.exec(call.http.req.header("Authorization") ?? "")?.[1];
}

export function presentedCredential({ http }: Call): string | undefined {
  return http.req.header("Authorization") ?? getCookie(http, SESSION_COOKIE);
}

export async function authenticate(call: Call): Promise<void> {
  if (await authenticateIfPossible(call)) return;
  if (!presentedCredential(call)) throw unauthenticated("Send a bearer token or sign in");
  throw await refuseCredential(call, unauthenticated("The credential is not valid, has expired or was revoked"));
}

/** A bearer token wins over the cookie, and a bad one does not fall back to it. */
export async function authenticateIfPossible(call: Call): Promise<Principal | undefined> {
  const { services, http } = call;
  const bearer = bearerOf(call);
  const cookie = bearer ? undefined : getCookie(http, SESSION_COOKIE);

  let principal: Principal | undefined;
  if (bearer) principal = await authenticateToken(services, bearer, (work) => call.defer(work));
  if (cookie) principal = await authenticateSession(services, cookie);
  if (!principal) return undefined;

  call.signIn(principal);
  if (cookie && call.operation.method !== "get")
    await requireCsrfProof(http.req.raw, services.config.publicUrl, cookie);
  announceSunset(call, principal);
  return principal;
}

/** Tells the holder of a rotated token when it stops working (RFC 8594). */
export function announceSunset(call: Call, { credential }: Principal): void {
  if (credential.type === "token" && credential.sunsetAt) call.headers.set("Sunset", credential.sunsetAt.toUTCString());
}
