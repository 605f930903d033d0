import { and, eq } from "drizzle-orm";
import { type BindingRow, bindingsOfScope, findSealedSecret, wasSignedInThrough } from "../../db/idp-bindings.ts";
import { idpBindings, idpKeyCache, idpSecrets } from "../../db/schema/idp.ts";
import {
  bindingNotFound,
  inheritedIssuers,
  isUsable,
  MOST_BINDINGS_PER_SCOPE,
  successorOf,
} from "../../model/binding.ts";
import { addSeconds } from "../../model/duration.ts";
import { newId } from "../../model/ids.ts";
import { definedOnly } from "../../model/patch.ts";
import { domainNotFound, Problem } from "../../model/problem.ts";
import { domainIdOf } from "../../model/scope.ts";
import type { Change } from "../change.ts";
import { command } from "../command.ts";

export type BindingFields = Omit<
  BindingRow,
  "id" | "domainId" | "scopeId" | "replacedIssuers" | "status" | "degradedReason" | "createdAt" | "updatedAt"
>;
type BindingPatch = { id: string; fields: Partial<Omit<BindingFields, "issuer" | "clientId">>; names: string[] };

const conflict = (field: string, why: string): Problem =>
  new Problem("binding_conflict", `${field}: ${why}`, { fields: [field] });

const conflicts = {
  idp_bindings_active_domain_issuer_uq: () =>
    conflict("issuer", "another active binding has it; to rotate, add a query string such as ?v=2"),
  idp_bindings_alias_uq: () => conflict("alias", "another active binding has it"),
  idp_bindings_domain_id_domains_id_fk: domainNotFound,
};

export const registerBinding = command<BindingFields, BindingRow>({
  name: "idp.create",
  conflicts,
  async run(change, fields) {
    const { db, scopeId, now } = change;
    const siblings = await bindingsOfScope(db, scopeId);
    if (siblings.length >= MOST_BINDINGS_PER_SCOPE) {
      throw new Problem(
        "too_many_bindings",
        `A scope holds at most ${MOST_BINDINGS_PER_SCOPE} bindings; delete a retired one`,
      );
    }
    const row = {
      ...fields,
      id: newId(),
      domainId: domainIdOf(scopeId) ?? null,
      replacedIssuers: inheritedIssuers(fields, siblings),
      status: "active" as const,
      degradedReason: null,
      createdAt: now,
      updatedAt: now,
    };
    if (row.isPrimary) demotePrimary(change, siblings);
    change.write(db.insert(idpBindings).values(row));
    change.emit("identity.IdPBindingRegistered", {
      binding_id: row.id,
      replaces_binding_id: row.replacesBindingId ?? undefined,
    });
    change.audit({ object: `idp_binding:${row.id}` });
    return { ...row, scopeId };
  },
});

export const patchBinding = command<BindingPatch, BindingRow>({
  name: "idp.update",
  conflicts,
  async run(change, { id, fields, names }) {
    const { binding, siblings } = await readBinding(change, id);
    const { isPrimary, replacesBindingId } = fields;
    if (isPrimary && !isUsable(binding)) throw conflict("primary", "an inactive binding cannot be the primary");
    if (isPrimary) demotePrimary(change, siblings);

    const relinked = replacesBindingId !== undefined && replacesBindingId !== binding.replacesBindingId;
    const replacedIssuers = relinked ? inheritedIssuers({ ...binding, replacesBindingId }, siblings) : undefined;
    change.emit("identity.IdPBindingUpdated", { binding_id: id, fields_changed: names });
    change.audit({ context: { fields_changed: names } });
    return update(change, binding, definedOnly({ ...fields, replacedIssuers }));
  },
});

/** Also forgets the cached documents, so that the next use fetches them anew. */
export const activateBinding = command<string, BindingRow>({
  name: "idp.activate",
  conflicts,
  async run(change, id) {
    const { binding } = await readBinding(change, id);
    change.write(change.db.delete(idpKeyCache).where(eq(idpKeyCache.bindingId, id)));
    change.audit({ context: { from: binding.status, to: "active" } });
    if (binding.status === "active") return binding;
    change.emit("identity.IdPBindingActivated", { binding_id: id });
    return update(change, binding, { status: "active", degradedReason: null });
  },
});

/** Its successor takes over as primary and takes its alias, so that a rotation breaks no link. */
export const deactivateBinding = command<string, BindingRow>({
  name: "idp.deactivate",
  async run(change, id) {
    const { binding, siblings } = await readBinding(change, id);
    change.audit({ context: { from: binding.status, to: "inactive" } });
    if (!isUsable(binding)) return binding;

    const heir = successorOf(binding, siblings);
    const alias = heir && !heir.alias ? null : binding.alias;
    const retired = update(change, binding, { status: "inactive", degradedReason: null, isPrimary: false, alias });
    if (heir)
      update(change, heir, { isPrimary: heir.isPrimary || binding.isPrimary, alias: heir.alias ?? binding.alias });
    change.emit("identity.IdPBindingDeactivated", { binding_id: id, successor_id: heir?.id, deleted: false });
    return retired;
  },
});

export const deleteBinding = command<string, void>({
  name: "idp.delete",
  async run(change, id) {
    const days = change.config.idpBindingRetentionDays;
    const [{ binding }, used] = await Promise.all([
      readBinding(change, id),
      wasSignedInThrough(change.db, id, addSeconds(change.now, -days * 86_400)),
    ]);
    if (binding.status === "active") throw new Problem("binding_active", "Set its status to inactive first");
    if (used) {
      throw new Problem(
        "binding_in_use",
        `Someone signed in through it in the last ${days} days; wait, or offboard them`,
      );
    }
    change.write(change.db.delete(idpBindings).where(eq(idpBindings.id, id)));
    change.emit("identity.IdPBindingDeactivated", { binding_id: id, deleted: true });
  },
});

export const storeSecret = command<{ ref: string; ciphertext: string }, void>({
  name: "idp_secret.store",
  // It reads nothing.
  footprint: () => [],
  conflicts: { idp_secrets_domain_id_domains_id_fk: domainNotFound },
  async run(change, { ref, ciphertext }) {
    const set = { ciphertext, updatedAt: change.now };
    const insert = change.db.insert(idpSecrets).values({ ...set, ref, domainId: domainIdOf(change.scopeId) });
    change.write(insert.onConflictDoUpdate({ target: [idpSecrets.scopeId, idpSecrets.ref], set }));
    // Not the ref: people do paste the secret there by mistake.
    change.emit("identity.IdPSecretStored", {});
  },
});

export const deleteSecret = command<string, void>({
  name: "idp_secret.delete",
  async run(change, ref) {
    const { db, scopeId } = change;
    const [stored, bindings] = await Promise.all([findSealedSecret(db, scopeId, ref), bindingsOfScope(db, scopeId)]);
    if (!stored)
      throw new Problem("secret_not_found", "ref: no secret is stored under it in this scope", { fields: ["ref"] });
    // An inactive binding counts, since it can be switched on again.
    const user = bindings.find(({ clientSecretRef }) => clientSecretRef === ref);
    if (user) {
      throw new Problem("secret_in_use", `ref: binding ${user.id} names it; change or delete that binding first`, {
        fields: ["ref"],
      });
    }
    change.write(db.delete(idpSecrets).where(and(eq(idpSecrets.scopeId, scopeId), eq(idpSecrets.ref, ref))));
    change.emit("identity.IdPSecretDeleted", {});
  },
});

async function readBinding(
  { db, scopeId }: Change,
  id: string,
): Promise<{ binding: BindingRow; siblings: BindingRow[] }> {
  const all = await bindingsOfScope(db, scopeId);
  const binding = all.find((each) => each.id === id);
  if (!binding) throw bindingNotFound();
  return { binding, siblings: all.filter((each) => each !== binding) };
}

function update(change: Change, binding: BindingRow, fields: Partial<BindingRow>): BindingRow {
  const changes = { ...fields, updatedAt: change.now };
  change.write(change.db.update(idpBindings).set(changes).where(eq(idpBindings.id, binding.id)));
  return { ...binding, ...changes };
}

function demotePrimary(change: Change, siblings: BindingRow[]): void {
  const primary = siblings.find(({ isPrimary }) => isPrimary);
  if (primary) update(change, primary, { isPrimary: false });
}
