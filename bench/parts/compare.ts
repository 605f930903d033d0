import { startMockIdp } from "../../test/support/mock-idp.ts";
import { deployBare, enterBare } from "../contenders/bare.ts";
import type { Contender, OperationName } from "../contenders/contender.ts";
import { enterFloor } from "../contenders/floor.ts";
import { enterOurs, furnishOurs } from "../contenders/ours.ts";
import { enterPeer } from "../contenders/peer.ts";
import { createPeerTables, deployPeer } from "../contenders/peer-setup.ts";
import type { Options } from "../options.ts";
import { progress, type Row, type Table } from "../report.ts";
import { interleave, type Measured, type Workload } from "../rig/load.ts";
import { Rig } from "../rig/rig.ts";
import { median } from "../rig/statistics.ts";
import { bundle } from "../workers/bundle.ts";

interface Result {
  which: { delay_ms: number; operation: OperationName; system: string };
  measured: Measured;
  ours: Measured;
}

async function compareAt(delay_ms: number, options: Options): Promise<Result[]> {
  await using idp = await startMockIdp();
  await using rig = await Rig.open({ delayMs: delay_ms || undefined });
  const peer = await deployPeer(rig, idp, { joins: false });
  const peerWithJoins = await deployPeer(rig, idp, { joins: true });
  const floor = await rig.addNeighbour("floor", await bundle("floor"));
  const bare = await deployBare(rig);
  const furnished = await furnishOurs(rig, await rig.start(), idp);
  await createPeerTables(rig);
  const contenders: Record<string, Contender> = {
    ours: enterOurs(rig, furnished),
    peer: await enterPeer(rig, peer, idp),
    "peer with joins": await enterPeer(rig, peerWithJoins, idp),
    floor: await enterFloor(rig, floor),
    bare: enterBare(bare, furnished),
  };

  // With a delay it is round trips that count: the rounds differ little, and the JIT's warmth hardly shows.
  const pace = delay_ms
    ? { ...options, rounds: Math.ceil(options.rounds / 2), warmUpSeconds: options.seconds }
    : { ...options, warmUpSeconds: 3 * options.seconds };
  const results: Result[] = [];
  for (const operation of options.operations) {
    progress(`compare: ${operation}, ${delay_ms} ms added`);
    await rig.sql("analyze");
    const workloads = new Map<string, Workload>();
    for (const [system, contender] of Object.entries(contenders)) {
      if (contender[operation]) workloads.set(system, contender[operation]);
    }
    const bySystem = await interleave(rig, workloads, pace);
    for (const [system, measured] of bySystem) {
      results.push({ which: { delay_ms, operation, system }, measured, ours: bySystem.get("ours") as Measured });
    }
  }
  return results;
}

function speedRow({ which, measured, ours }: Result): Row {
  const { per_second, p50_ms, p99_ms, rates } = measured;
  if (measured === ours) return { ...which, per_second, p50_ms, p99_ms };
  const ratios = rates.map((rate, round) => (ours.rates[round] as number) / rate);
  return {
    ...which,
    per_second,
    p50_ms,
    p99_ms,
    our_rate_ratio: median(ratios),
    worst_round: Math.min(...ratios),
    best_round: Math.max(...ratios),
    our_p50_ratio: ours.p50_ms / p50_ms,
  };
}

/** Ours, the peer in two configurations, the floor and the bare Worker, in one workerd on one Postgres. */
export async function compare(options: Options): Promise<Table[]> {
  const results: Result[] = [];
  for (const delay of options.delays) results.push(...(await compareAt(delay, options)));
  return [
    { name: "compare", title: `Beside Better Auth, ${options.clients} clients`, rows: results.map(speedRow) },
    {
      name: "cpu",
      title: "Milliseconds of CPU for each operation, by process",
      rows: results.map(({ which, measured }) => ({ ...which, ...measured.cpuMsPerRun })),
    },
  ];
}
