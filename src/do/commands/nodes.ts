import { and, eq } from "drizzle-orm";
import type { NodeRow } from "../../db/nodes.ts";
import { locateNode } from "../../db/nodes.ts";
import { nodes } from "../../db/schema/integrity.ts";
import { newId } from "../../model/ids.ts";
import { nodeNotFound } from "../../model/violation.ts";
import { command } from "../command.ts";
import { requireProject } from "../steps/require-project.ts";

export const enrolNode = command<{ projectId: string; name: string; keyHash: string }, NodeRow>({
  name: "node.enrol",
  footprint: ({ projectId, name }) => [`${projectId} ${name}`],
  async run(change, { projectId, name, keyHash }) {
    await requireProject(change, projectId);
    const node = { id: newId(), domainId: change.scopeId, projectId, name, createdAt: change.now };
    change.write(change.db.insert(nodes).values({ ...node, keyHash }));
    change.emit("NodeEnrolled", { node_id: node.id, project_id: projectId });
    change.audit({ object: `node:${node.id}`, context: { project_id: projectId } });
    return node;
  },
});

export const retireNode = command<string, void>({
  name: "node.retire",
  footprint: (id) => [id],
  async run(change, id) {
    const { db, scopeId } = change;
    const node = await locateNode(db, id);
    if (!node) throw nodeNotFound();
    change.write(db.delete(nodes).where(and(eq(nodes.domainId, scopeId), eq(nodes.id, id))));
    change.emit("NodeRetired", { node_id: id, project_id: node.projectId });
    change.audit({ context: { project_id: node.projectId } });
  },
});
