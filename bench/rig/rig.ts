import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { V4WorkerOptions } from "miniflare";
import pg from "pg";
import { freePort, LOOPBACK, originOf } from "../../dev/loopback.ts";
import { LocalStack } from "../../dev/stack.ts";
import { loadWorker } from "../../dev/worker/bundle.ts";
import { Taps } from "../../test/support/stack-tap.ts";
import { Caller } from "./caller.ts";
import { cpuMs, familyCpuMs } from "./cpu.ts";

export type CpuByProcess = Record<"workerd" | "postgres" | "neon_adapter" | "spicedb" | "harness", number>;

/** A local stack of the benchmark's own. Its Workers may be rearranged until `start`. */
export class Rig {
  readonly stack: LocalStack;
  readonly delayMs: number;
  readonly taps = new Taps();
  readonly pool: pg.Pool;
  /** Ours, with no credential. */
  readonly anonymous: Caller;

  /** With `delayMs`, even 0, the Workers reach both backends through the taps. */
  static async open({ delayMs }: { delayMs?: number } = {}): Promise<Rig> {
    const stack = await LocalStack.open(mkdtempSync(join(tmpdir(), "plexsphere-bench-")), await freePort());
    const rig = new Rig(stack, await freePort(), delayMs ?? 0);
    const { variables } = stack.parts.worker.config;
    if (delayMs !== undefined) {
      variables.NEON_PROXY_URL = await rig.taps.insert("postgres", stack.variables.NEON_PROXY_URL);
      variables.SPICEDB_URL = await rig.taps.insert("spicedb", stack.variables.SPICEDB_URL);
    }
    if (delayMs) rig.taps.addFault({ effect: "delay", ms: delayMs });
    return rig;
  }

  private constructor(stack: LocalStack, port: number, delayMs: number) {
    this.stack = stack;
    this.delayMs = delayMs;
    this.pool = new pg.Pool({ connectionString: stack.variables.DATABASE_URL });
    this.anonymous = new Caller(originOf(port));
    const { config } = stack.parts.worker;
    const { ratelimits = {} } = loadWorker(config.bundleDir);
    // Every client has the one address: the limiters still run, but refuse nothing.
    for (const { simple } of Object.values(ratelimits)) simple.limit = 1e9;
    config.cron = false;
    config.dropLogs = true;
    config.withoutAssets = true;
    config.overrides = { ratelimits, ...ownSocket(port) };
    process.once("SIGINT", this.#interrupt);
  }

  /** Adds a Worker to the same workerd, on the same Postgres by the same way. */
  async addNeighbour(name: string, script: string, bindings: Record<string, string> = {}): Promise<Caller> {
    const { config } = this.stack.parts.worker;
    const port = await freePort();
    const { DATABASE_URL, NEON_PROXY_URL } = config.variables;
    const neighbour = {
      name,
      modules: [{ type: "ESModule" as const, path: `${name}.js`, contents: script }],
      compatibilityDate: loadWorker(config.bundleDir).compatibilityDate,
      bindings: { DATABASE_URL, NEON_PROXY_URL, PUBLIC_URL: originOf(port), ...bindings },
      ...ownSocket(port),
    };
    config.neighbours = [...(config.neighbours ?? []), neighbour as V4WorkerOptions];
    return new Caller(originOf(port));
  }

  /** Returns a platform admin. */
  async start(): Promise<Caller> {
    const token = await this.stack.start();
    // An asset router in front of ours, which the others lack, would answer with the console.
    await this.anonymous.get("/", 404);
    return this.anonymous.with({ Authorization: `Bearer ${token}` });
  }

  async sql<Row extends pg.QueryResultRow>(text: string, params: unknown[] = []): Promise<Row[]> {
    return (await this.pool.query<Row>(text, params)).rows;
  }

  async count(from: string, params: unknown[] = []): Promise<number> {
    return Number((await this.sql(`select count(*) from ${from}`, params))[0]?.count);
  }

  /** Milliseconds so far. `harness` is the clients, the taps, the IdP and Miniflare's reading of the log. */
  cpu(): CpuByProcess {
    const { worker, postgres, neon, spicedb } = this.stack.parts;
    return {
      workerd: cpuMs(worker.processes.at(-1)?.pid),
      postgres: familyCpuMs(postgres.processes.at(-1)?.pid),
      neon_adapter: cpuMs(neon.processes[0]?.pid),
      spicedb: cpuMs(spicedb.processes[0]?.pid),
      harness: cpuMs(process.pid) + cpuMs(worker.processes[0]?.pid),
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    process.off("SIGINT", this.#interrupt);
    await this.pool.end();
    await this.stack.stop();
    await this.taps.close();
    rmSync(this.stack.stateDir, { recursive: true, force: true });
  }

  /** Stopping the parts fails whatever is being measured, and the rig is then disposed of as usual. */
  readonly #interrupt = (): void => void this.stack.parts.worker.kill();
}

/** Bypasses Miniflare's entry Worker and asset router, which on Cloudflare are not the Worker's cost. */
function ownSocket(port: number): Partial<V4WorkerOptions> {
  return { unsafeDirectSockets: [{ host: LOOPBACK, port }] };
}
