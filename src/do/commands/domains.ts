import { eq } from "drizzle-orm";
import { countChildren, type DomainRow, reservationOutside } from "../../db/domains.ts";
import { domains } from "../../db/schema/tenancy.ts";
import { tuplesMentioning } from "../../db/tuples.ts";
import { definedOnly } from "../../model/patch.ts";
import { Problem } from "../../model/problem.ts";
import { PLATFORM_OBJECT, scopeObject } from "../../model/scope.ts";
import { command } from "../command.ts";
import { requireDomain } from "../steps/require-domain.ts";

type DomainFields = Omit<DomainRow, "id" | "createdAt" | "updatedAt">;
type DomainPatch = { fields: Partial<Omit<DomainFields, "slug">>; names: string[] };

const overlap = (meshCidr: string | undefined): Problem =>
  new Problem("mesh_cidr_overlap", `mesh_cidr: ${meshCidr} overlaps another Domain's range`, { fields: ["mesh_cidr"] });

/** Runs in the scope of the Domain that it creates. */
export const createDomain = command<{ fields: DomainFields; owner: string }, DomainRow>({
  name: "domain.create",
  conflicts: {
    domains_slug_uq: ({ fields }) =>
      new Problem("domain_slug_conflict", `slug: another Domain is called ${fields.slug}`, { fields: ["slug"] }),
    domains_mesh_cidr_excl: ({ fields }) => overlap(fields.meshCidr),
  },
  async run(change, { fields, owner }) {
    const domain = { ...fields, id: change.scopeId, createdAt: change.now, updatedAt: change.now };
    const resource = scopeObject(domain.id);
    change.write(change.db.insert(domains).values(domain));
    change.grant([
      { resource, relation: "platform", subject: PLATFORM_OBJECT },
      { resource, relation: "owner", subject: owner },
    ]);
    change.emit("DomainCreated", { domain_id: domain.id, slug: domain.slug });
    change.audit({ object: resource });
    return domain;
  },
});

export const patchDomain = command<DomainPatch, DomainRow>({
  name: "domain.update",
  footprint: () => [],
  overwrites: ({ names }) => names,
  conflicts: { domains_mesh_cidr_excl: ({ fields }) => overlap(fields.meshCidr) },
  async run(change, { fields, names }) {
    const [domain, orphan] = await Promise.all([
      requireDomain(change),
      fields.meshCidr && reservationOutside(change.db, change.scopeId, fields.meshCidr),
    ]);
    if (orphan) {
      const detail = `mesh_cidr: ${fields.meshCidr} does not contain ${orphan.subRange}, reserved by project_id ${orphan.projectId}`;
      const extras = { fields: ["mesh_cidr"], members: { project_id: orphan.projectId } };
      throw new Problem("mesh_cidr_invalidates_subrange", detail, extras);
    }
    const changes = { ...definedOnly(fields), updatedAt: change.now };
    change.write(change.db.update(domains).set(changes).where(eq(domains.id, domain.id)));
    change.emit("DomainUpdated", { domain_id: domain.id, fields_changed: names });
    change.audit({ context: { fields_changed: names } });
    return { ...domain, ...changes };
  },
});

export const deleteDomain = command<null, void>({
  name: "domain.delete",
  async run(change) {
    const { db, scopeId } = change;
    const [domain, counts] = await Promise.all([requireDomain(change), countChildren(db, scopeId)]);
    const remaining = Object.entries(counts).filter(([, count]) => count > 0);
    if (remaining.length > 0) {
      const detail = `Remove these first: ${remaining.map(([kind, count]) => `${kind} (${count})`).join(", ")}`;
      throw new Problem("domain_not_empty", detail, { members: { child_counts: counts } });
    }
    change.revoke(await tuplesMentioning(db, scopeId, scopeObject(scopeId)));
    change.write(db.delete(domains).where(eq(domains.id, scopeId)));
    change.emit("DomainDeleted", { domain_id: scopeId, slug: domain.slug });
  },
});
