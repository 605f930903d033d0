import type { Caller } from "../rig/caller.ts";
import type { Rig } from "../rig/rig.ts";
import { bundle } from "../workers/bundle.ts";
import type { Contender } from "./contender.ts";
import { type Furnished, readsPage, whoami } from "./ours.ts";

export async function deployBare(rig: Rig): Promise<Caller> {
  const { SPICEDB_URL, SPICEDB_KEY } = rig.stack.parts.worker.config.variables;
  return rig.addNeighbour("bare", await bundle("bare"), { SPICEDB_URL, SPICEDB_KEY } as Record<string, string>);
}

/** On our Domain, with our caller's credentials. */
export function enterBare(bare: Caller, { tenant, admin, bearer, subject }: Furnished): Contender {
  return {
    "whoami-cookie": whoami(admin.at(bare.origin), "/", subject),
    "whoami-token": whoami(bearer.at(bare.origin), "/", subject),
    list: { run: () => readsPage(bare, `/${tenant.id}/${subject}`) },
  };
}
