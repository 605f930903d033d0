import { lookUpToken, markTokenUsed } from "../db/credential-lookup.ts";
import type { Principal } from "../model/principal.ts";
import { isTokenUsable, ownerOf, parseToken } from "../model/token.ts";
import type { Services } from "../services.ts";
import { matchesDigest } from "./mint-token.ts";

const LAST_USED_RESOLUTION_MS = 5 * 60_000;

export async function authenticateToken(
  services: Services,
  plaintext: string,
  defer: (work: Promise<unknown>) => void,
): Promise<Principal | undefined> {
  const id = parseToken(plaintext)?.id;
  const token = id && (await lookUpToken(services.db, id));
  const now = services.now();
  if (!token || !isTokenUsable(token, now) || !(await matchesDigest(services.signer, plaintext, token)))
    return undefined;

  if (now.getTime() - (token.lastUsedAt?.getTime() ?? 0) > LAST_USED_RESOLUTION_MS) {
    defer(markTokenUsed(services.db, id, now));
  }
  const { origin, expiresAt, sunsetAt, holder } = token;
  const credential = { type: "token", id, origin, expiresAt, sunsetAt: sunsetAt ?? undefined } as const;
  return { ...ownerOf(token), credential, ...holder };
}
