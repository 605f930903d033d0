import { and, eq } from "drizzle-orm";
import type { TokenDigest } from "../../authn/mint-token.ts";
import { locateDeviceCode } from "../../db/device-codes.ts";
import { findIdentity } from "../../db/identities.ts";
import { deviceCodes } from "../../db/schema/credentials.ts";
import { stepUpProblem } from "../../model/assurance.ts";
import { closedProblem, type DeviceCodeStatus, deviceCodeSpent, userCodeNotFound } from "../../model/device-code.ts";
import { DEVICE_TOKEN_TTL_SECONDS } from "../../model/token.ts";
import type { Change } from "../change.ts";
import { command } from "../command.ts";
import { storeAndAnnounceToken } from "../steps/store-token.ts";

interface Answer {
  userCode: string;
  status: "approved" | "denied";
  by: { userId: string; acr: string[]; amr: string[] };
}

export const answerDeviceCode = command<Answer, void>({
  name: "device.answer",
  footprint: ({ userCode }) => [userCode],
  // The approver was offboarded while this waited.
  conflicts: { device_codes_user_id_users_id_fk: userCodeNotFound },
  async run(change, { userCode, status, by }) {
    const code = await locateDeviceCode(change.db, "userCode", userCode);
    if (code?.scopeId !== change.scopeId) throw userCodeNotFound();
    const approves = status === "approved";
    const refusal = closedProblem(code, change.now) ?? (approves && stepUpProblem({ acr: code.requiredAcr }, by));
    if (refusal) throw refusal;

    advance(change, code.id, "pending", { status, ...(approves && by) });
    const payload = { device_code_id: code.id, user_id: by.userId };
    change.emit(approves ? "identity.DeviceApproved" : "identity.DeviceDenied", payload);
    change.audit({ object: `device_code:${code.id}` });
  },
});

/** Spends the code and stores its token in one transaction, so neither happens without the other. */
export const redeemDeviceCode = command<{ userCode: string; digest: TokenDigest }, void>({
  name: "device.redeem",
  footprint: ({ userCode }) => [userCode],
  async run(change, { userCode, digest }) {
    const code = await locateDeviceCode(change.db, "userCode", userCode);
    const user = code?.userId && (await findIdentity(change.db, change.scopeId, code.userId));
    if (!user || code.status !== "approved") throw deviceCodeSpent();

    const { id, acr, amr } = code;
    advance(change, id, "approved", { status: "redeemed" });
    change.origin.actor = { kind: "user", id: user.id, scopeId: change.scopeId, pseudonym: user.pseudonym };
    const ttlSeconds = DEVICE_TOKEN_TTL_SECONDS;
    storeAndAnnounceToken(change, { digest, owner: user, origin: "device_grant", ttlSeconds, acr, amr });
    change.audit({ context: { device_code_id: id } });
  },
});

function advance(
  change: Change,
  id: string,
  from: DeviceCodeStatus,
  to: Partial<typeof deviceCodes.$inferInsert>,
): void {
  const unchanged = and(eq(deviceCodes.id, id), eq(deviceCodes.status, from));
  change.writeOrRetry(change.db.update(deviceCodes).set(to).where(unchanged));
}
