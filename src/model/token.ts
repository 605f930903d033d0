import { addSeconds } from "./duration.ts";
import { fromHex } from "./encoding.ts";
import { idOfBytes } from "./ids.ts";
import type { Credential, PrincipalKind } from "./principal.ts";
import { Problem } from "./problem.ts";

export const MAX_TOKEN_TTL_SECONDS = 90 * 86_400;
export const ROTATION_OVERLAP_SECONDS = 48 * 3600;
export const DEVICE_TOKEN_TTL_SECONDS = 12 * 3600;
export const SERVICE_TOKEN_TTL_SECONDS = 3600;
export const MOST_ISSUED_TOKENS = 500;

export interface TokenOwner {
  kind: PrincipalKind;
  id: string;
}

const ALPHABET = "abcdefghijklmnopqrstuvwxyz234567";
const PLAINTEXT = /^psk_([a-z]+)_([a-z2-7]{26})_[a-z2-7]{20,}$/;

/** `psk_<env>_<id>_<secret>`, the last two in unpadded lower-case base32 (RFC 4648 §6). */
export function formatToken(envPrefix: string, id: string, secret: Uint8Array): string {
  return `psk_${envPrefix}_${toBase32(fromHex(id.replaceAll("-", "")))}_${toBase32(secret)}`;
}

export function parseToken(plaintext: string): { id: string; envPrefix: string } | undefined {
  const [, envPrefix, encodedId] = PLAINTEXT.exec(plaintext) ?? [];
  if (!envPrefix || !encodedId) return undefined;
  const digits = encodedId.split("").map((letter) => ALPHABET.indexOf(letter));
  return { envPrefix, id: idOfBytes(regroupBits(digits, 5, 8).slice(0, 16)) };
}

export function isTokenUsable(
  token: { expiresAt: Date; sunsetAt: Date | null; revokedAt: Date | null },
  now: Date,
): boolean {
  return !token.revokedAt && now < token.expiresAt && (!token.sunsetAt || now < token.sunsetAt);
}

/** When a token rotated now stops working. A second rotation leaves the first one's deadline as it is. */
export function sunsetOf({ expiresAt, sunsetAt }: { expiresAt: Date; sunsetAt: Date | null }, now: Date): Date {
  const overlapEnds = addSeconds(now, ROTATION_OVERLAP_SECONDS);
  return sunsetAt ?? (expiresAt < overlapEnds ? expiresAt : overlapEnds);
}

export function ownerOf(token: { userId: string | null; serviceIdentityId: string | null }): TokenOwner {
  return token.userId ? { kind: "user", id: token.userId } : { kind: "service", id: token.serviceIdentityId as string };
}

export function tokenNotFound(): Problem {
  return new Problem("token_not_found", "No token has this id");
}

/** A service's one-hour token must not be a way to a longer one, or to another hour. */
export function requireMayMint(credential: Credential): void {
  if (credential.type === "token" && credential.origin === "service_grant") {
    throw new Problem("token_cannot_mint", "A token from the service grant cannot issue, rotate or renew tokens");
  }
}

export function toBase32(bytes: Uint8Array): string {
  return regroupBits(bytes, 8, 5)
    .map((digit) => ALPHABET[digit])
    .join("");
}

function regroupBits(values: Iterable<number>, from: number, to: number): number[] {
  const groups: number[] = [];
  let buffer = 0;
  let held = 0;
  for (const value of values) {
    buffer = (buffer << from) | value;
    for (held += from; held >= to; held -= to) groups.push((buffer >>> (held - to)) & ((1 << to) - 1));
    buffer &= (1 << held) - 1;
  }
  return held > 0 ? [...groups, buffer << (to - held)] : groups;
}
