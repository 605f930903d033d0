import { eq } from "drizzle-orm";
import type { GroupRow } from "../../db/groups.ts";
import { bindingsOfScope } from "../../db/idp-bindings.ts";
import { groups } from "../../db/schema/principals.ts";
import { tuplesMentioning } from "../../db/tuples.ts";
import { type BindingChoice, defaultBinding, isUsable, statedIssuer } from "../../model/binding.ts";
import { invalidGroup } from "../../model/group.ts";
import { newId } from "../../model/ids.ts";
import { Problem } from "../../model/problem.ts";
import { scopeObject } from "../../model/scope.ts";
import { command } from "../command.ts";
import { requireDomain } from "../steps/require-domain.ts";
import { requireGroup } from "../steps/require-group.ts";

type NewGroup = Pick<GroupRow, "slug" | "displayName" | "source" | "idpClaimValue"> & { bindingId?: string };

export const createGroup = command<NewGroup, GroupRow>({
  name: "group.create",
  footprint: ({ slug }) => [slug],
  conflicts: {
    groups_domain_slug_uq: ({ slug }) =>
      new Problem("group_slug_conflict", `slug: this Domain has a group called ${slug}`, { fields: ["slug"] }),
  },
  async run(change, { bindingId, ...fields }) {
    const { db, scopeId, now } = change;
    const [bindings] = await Promise.all([
      fields.source === "idp" && bindingsOfScope(db, scopeId),
      requireDomain(change),
    ]);
    const binding = bindings ? chooseBinding(bindings, bindingId) : undefined;
    const group: GroupRow = {
      ...fields,
      id: newId(),
      domainId: scopeId,
      idpBindingId: binding?.id ?? null,
      idpIssuer: binding ? statedIssuer(binding) : null,
      createdAt: now,
      updatedAt: now,
    };
    const resource = `group:${group.id}`;
    change.write(db.insert(groups).values(group));
    change.grant([{ resource, relation: "parent", subject: scopeObject(scopeId) }]);
    change.emit("GroupCreated", { group_id: group.id, slug: group.slug, source: group.source });
    change.audit({ object: resource, context: { source: group.source } });
    return group;
  },
});

export const renameGroup = command<{ id: string; displayName: string }, GroupRow>({
  name: "group.update",
  // Each rename overwrites all that the last one set.
  footprint: () => [],
  async run(change, { id, displayName }) {
    const group = await requireGroup(change, id);
    const changes = { displayName, updatedAt: change.now };
    const summary = { fields_changed: ["display_name"] };
    change.write(change.db.update(groups).set(changes).where(eq(groups.id, id)));
    change.emit("GroupUpdated", { group_id: id, ...summary });
    change.audit({ context: summary });
    return { ...group, ...changes };
  },
});

export const deleteGroup = command<string, void>({
  name: "group.delete",
  async run(change, id) {
    const { db, scopeId } = change;
    const [{ slug }, tuples] = await Promise.all([
      requireGroup(change, id),
      tuplesMentioning(db, scopeId, `group:${id}`),
    ]);
    change.revoke(tuples);
    change.write(db.delete(groups).where(eq(groups.id, id)));
    change.emit("GroupDeleted", { group_id: id, slug });
    change.audit({ context: { tuples_removed: tuples.length } });
  },
});

/** The one named, or else the one that a sign-in would use. */
function chooseBinding(bindings: BindingChoice[], named: string | undefined): BindingChoice {
  const chosen = named ? bindings.find(({ id }) => id === named) : defaultBinding(bindings);
  if (chosen) return chosen;
  if (named) throw invalidGroup("idp_binding_id", "must be an IdP binding of this Domain");
  const why = bindings.some(isUsable) ? "several IdP bindings and no primary one" : "no active IdP binding";
  throw invalidGroup("idp_binding_id", `has no default, since this Domain has ${why}`);
}
