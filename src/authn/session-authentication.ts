import { lookUpSession } from "../db/credential-lookup.ts";
import type { Principal } from "../model/principal.ts";
import { sha256Hex } from "../runtime/digest.ts";
import type { Services } from "../services.ts";

export const SESSION_COOKIE = "plexsphere_session";

export async function authenticateSession({ db, now }: Services, cookie: string): Promise<Principal | undefined> {
  const session = await lookUpSession(db, await sha256Hex(cookie));
  if (!session || session.revokedAt || session.expiresAt <= now()) return undefined;
  const { id, expiresAt, userId, holder } = session;
  return { kind: "user", id: userId, credential: { type: "session", id, expiresAt }, ...holder };
}
