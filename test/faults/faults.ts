// Every fault is injected from outside the Worker, and returns only once it has been seen to strike.

import type { Fault } from "../support/stack.ts";
import { plexsphere } from "../support/stack-command.ts";
import type { Run } from "./run.ts";
import { callSpiceDb } from "./stores.ts";

const COMMIT = { path: "/sql", match: "excluded.revision" };
export const TUPLE_WRITE = { path: "/v1/relationships/write" };

/** Reads' audit entries stall too. Left to pile up, they take every connection, and no commit can arrive. */
const MOST_STALLED_READS = 20;

/** Each returns how often it struck. */
type Strike = (run: Run) => Promise<number>;

async function arm(run: Run, fault: Fault) {
  const armed = await run.stack.fault(fault);
  await run.until(`hits of ${JSON.stringify(fault)}`, async () => (await armed.hits()) >= fault.times);
  return armed;
}

function tap(fault: Fault): Strike {
  return async (run) => (await arm(run, fault)).remove();
}

/** Stalls commits at their last statement, with the rest written, and hands `act` their backends' ids. */
async function midCommit(run: Run, act: (pids: number[]) => Promise<unknown>) {
  const { pool, sql } = run.stack;
  const stalled = `select pid, pid in (
      select pid from pg_locks where granted and relation = 'plexsphere.outbox_events'::regclass and mode = 'RowExclusiveLock'
    ) as commits
    from pg_locks where not granted and relation = 'plexsphere.audit_entries'::regclass`;
  const { session, pids } = await run.until("a commit to stall", async () => {
    const session = await pool.connect().catch(() => undefined);
    try {
      await session.query("begin; lock table plexsphere.audit_entries in share mode");
      const pids = await run.until("a commit to stall", async () => {
        await session.query("select");
        const rows = await sql(stalled);
        const pids = rows.filter(({ commits }) => commits).map(({ pid }) => pid);
        return (pids.length > 0 || rows.length >= MOST_STALLED_READS) && pids;
      });
      if (pids.length > 0) return { session, pids };
    } catch {
      // The other track has Postgres down.
    }
    session?.release(true);
  });
  await act(pids).finally(() => session.release(true));
  return pids.length;
}

async function restart(run: Run, part: "postgres" | "spicedb" | "worker") {
  await run.untilMore("failed requests", 10);
  await run.stack.part(part).start();
}

function killMidCommit(part: "postgres" | "worker"): Strike {
  return async (run) => {
    await midCommit(run, () => run.stack.part(part).kill());
    await restart(run, part);
    return 1;
  };
}

/** The old object's commit reaches Postgres only after a new object has taken over the scope. */
const killWithCommitInFlight: Strike = async (run) => {
  const held = await arm(run, { ...COMMIT, effect: "hold", times: 2 });
  await run.stack.part("worker").kill();
  await restart(run, "worker");
  await run.untilMore("operations", 30);
  await held.remove();
  return 1;
};

/** An operator rebuilds it with the real command, while the clients carry on. */
export const emptySpiceDb: Strike = async (run) => {
  const { stack } = run;
  run.rebuiltAt = Infinity;
  await stack.part("spicedb").kill();
  await restart(run, "spicedb");
  const isEmpty = (await callSpiceDb(stack, "/v1/schema/read", {})).status === 404;
  const { code, stdout, stderr } = await plexsphere(["reconcile", "--json"], stack.variables);
  if (code !== 0) throw new Error(`plexsphere reconcile exited with ${code}: ${stderr}`);
  run.count("tuples rebuilt", JSON.parse(stdout).differences.length);
  run.rebuiltAt = run.now();
  return Number(isEmpty);
};

/** The projectors time out, and their writes arrive once the clients have had time to revoke what those grant. */
const delayTupleWrites: Strike = async (run) => {
  const held = await arm(run, { ...TUPLE_WRITE, match: '"viewer"', effect: "hold", times: 6 });
  await run.untilMore("operations", 300);
  return held.remove();
};

/** These take seconds, so each comes once a round. */
export const OUTAGES: Record<string, Strike> = {
  "tuple write landed late": delayTupleWrites,
  "Postgres killed": async (run) => {
    await run.stack.part("postgres").kill();
    await restart(run, "postgres");
    return 1;
  },
  "Postgres killed mid-commit": killMidCommit("postgres"),
  "workerd killed mid-commit": killMidCommit("worker"),
  "workerd killed with a commit that lands late": killWithCommitInFlight,
};

export const CUTS: Record<string, Strike> = {
  "commit cut mid-transaction": async (run) => {
    const terminate = "select from unnest($1::int[]) pid where pg_terminate_backend(pid)";
    let ended = [];
    await run.until("a backend to end", async () => {
      await midCommit(run, async (pids) => (ended = await run.stack.sql(terminate, [pids]).catch(() => [])));
      return ended.length > 0;
    });
    return ended.length;
  },
  "commit cut on its way": tap({ ...COMMIT, effect: "cut-before", times: 12 }),
  "commit cut after it landed": tap({ ...COMMIT, effect: "cut-after", times: 12 }),
  // So that an object cannot find out whether its commit landed.
  "any query cut after it ran": tap({ path: "/sql", effect: "cut-after", times: 40 }),
  "projector cut mid-transaction": tap({ path: "/v2", match: "set zed_token", effect: "cut-before", times: 10 }),
  "projector cut after its commit": tap({ path: "/v2", match: ";commit", effect: "cut-after", times: 10 }),
  "tuple write refused": tap({ ...TUPLE_WRITE, effect: "refuse", times: 80 }),
  "tuple write cut after it landed": tap({ ...TUPLE_WRITE, effect: "cut-after", times: 15 }),
};
