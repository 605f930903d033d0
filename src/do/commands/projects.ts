import { eq } from "drizzle-orm";
import { type DomainRow, findDomain } from "../../db/domains.ts";
import { countNodes } from "../../db/nodes.ts";
import type { ProjectRow } from "../../db/projects.ts";
import { projects, reservations } from "../../db/schema/tenancy.ts";
import { tuplesMentioning } from "../../db/tuples.ts";
import { cidrContains } from "../../model/cidr.ts";
import { newId } from "../../model/ids.ts";
import { definedOnly } from "../../model/patch.ts";
import { Problem } from "../../model/problem.ts";
import { scopeObject } from "../../model/scope.ts";
import type { Change } from "../change.ts";
import { command } from "../command.ts";
import { requireDomain } from "../steps/require-domain.ts";
import { requireProject } from "../steps/require-project.ts";

type NewProject = Pick<ProjectRow, "name" | "slug" | "description" | "subRange">;
/** A null `subRange` releases the reservation. */
type ProjectPatch = { id: string; names: string[] } & Partial<Omit<NewProject, "slug">>;

const ABOUT_RANGE = { fields: ["sub_range_cidr"] };

function overlap({ subRange }: { subRange?: string | null }): Problem {
  return new Problem("sub_range_overlap", `sub_range_cidr: ${subRange} overlaps another Project's`, ABOUT_RANGE);
}

export const createProject = command<NewProject, ProjectRow>({
  name: "project.create",
  footprint: ({ slug }) => [slug],
  conflicts: {
    projects_domain_slug_uq: ({ slug }) =>
      new Problem("project_slug_conflict", `slug: this Domain has a Project called ${slug}`, { fields: ["slug"] }),
    reservations_sub_range_excl: overlap,
  },
  async run(change, { subRange, ...fields }) {
    const { db, scopeId, now } = change;
    const domain = await findDomain(db, scopeId);
    if (!domain) throw new Problem("parent_domain_missing", "domain_id: this Domain has just been deleted");

    const project = { ...fields, id: newId(), domainId: scopeId, createdAt: now, updatedAt: now };
    const resource = `project:${project.id}`;
    change.write(db.insert(projects).values(project));
    if (subRange) reserve(change, domain, project.id, subRange);
    change.grant([{ resource, relation: "parent", subject: scopeObject(scopeId) }]);
    change.emit("ProjectCreated", { project_id: project.id, slug: project.slug });
    change.audit({ object: resource });
    return { ...project, subRange };
  },
});

export const patchProject = command<ProjectPatch, ProjectRow>({
  name: "project.update",
  footprint: () => [],
  overwrites: ({ names }) => names,
  conflicts: { reservations_sub_range_excl: overlap },
  async run(change, { id, names, subRange, ...fields }) {
    const { db, now } = change;
    const [project, domain] = await Promise.all([requireProject(change, id), requireDomain(change)]);
    const changes = { ...definedOnly(fields), updatedAt: now };
    change.write(db.update(projects).set(changes).where(eq(projects.id, id)));
    if (subRange !== undefined) change.write(db.delete(reservations).where(eq(reservations.projectId, id)));
    if (subRange) reserve(change, domain, id, subRange);
    change.emit("ProjectUpdated", { project_id: id, fields_changed: names });
    change.audit({ context: { fields_changed: names } });
    return { ...project, ...changes, ...definedOnly({ subRange }) };
  },
});

export const deleteProject = command<string, void>({
  name: "project.delete",
  footprint: (id) => [id],
  async run(change, id) {
    const { db, scopeId } = change;
    const [{ slug }, nodes, tuples] = await Promise.all([
      requireProject(change, id),
      countNodes(db, id),
      tuplesMentioning(db, scopeId, `project:${id}`),
    ]);
    const grants = tuples.filter(({ relation }) => relation !== "parent").length;
    if (nodes + grants > 0) {
      throw new Problem("project_not_empty", `Remove its Nodes (${nodes}) and grants (${grants}) first`, {
        members: { project_child_counts: { resources: 0, nodes, relation_tuples: grants } },
      });
    }
    change.revoke(tuples);
    change.write(db.delete(projects).where(eq(projects.id, id)));
    change.emit("ProjectDeleted", { project_id: id, slug });
  },
});

function reserve(change: Change, { id: domainId, meshCidr }: DomainRow, projectId: string, subRange: string): void {
  if (!cidrContains(meshCidr, subRange)) {
    throw new Problem("invalid_project", `sub_range_cidr: must lie inside the Domain's ${meshCidr}`, ABOUT_RANGE);
  }
  change.write(change.db.insert(reservations).values({ projectId, domainId, subRange }));
}
