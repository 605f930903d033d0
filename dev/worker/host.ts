// Runs the Worker's bundle in workerd, with the bindings that wrangler.toml declares.
import type { ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { subscribe } from "node:diagnostics_channel";
import { mkdirSync, rmSync } from "node:fs";
import { convertV4MiniflareOptions, Miniflare, type V4WorkerOptions } from "miniflare";
import { LOOPBACK, type Service } from "../loopback.ts";
import { notifyParent } from "../process/protocol.ts";
import { loadWorker } from "./bundle.ts";

export interface WorkerConfig {
  port: number;
  bundleDir: string;
  scratchDir: string;
  /** Over the [vars] of wrangler.toml; null leaves one unset. */
  variables: Record<string, string | null>;
  /** Whether the cron fires by the clock. */
  cron: boolean;
  /** Miniflare options laid over those from wrangler.toml. */
  overrides?: Partial<V4WorkerOptions>;
  /** Leaves out the console, and with it the Workers that Miniflare puts in front to route to it. */
  withoutAssets?: boolean;
  /** Other Workers to run in the same workerd. */
  neighbours?: V4WorkerOptions[];
  /** Opens V8's inspector, for a profile or a look at the heap. */
  inspectorPort?: number;
  /** The Worker still writes its log, but the lines are not passed on. */
  dropLogs?: boolean;
}

export interface QueueOutcome {
  outcome: string;
  /** Positions in the batch of the messages that the queue would deliver again. */
  retried: number[];
}

export interface WorkerHost extends Service {
  runCron(): Promise<string>;
  deliver(queue: string, bodies: unknown[], attempts: number): Promise<QueueOutcome>;
}

const MINUTE_MS = 60_000;

function reportSpawnedProcesses(): void {
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    child.once("spawn", () => child.pid && notifyParent({ spawned: child.pid }));
  });
}

function launch(worker: V4WorkerOptions, config: WorkerConfig): Miniflare {
  const variables = Object.entries({ ...worker.bindings, ...config.variables });
  const bindings = Object.fromEntries(variables.filter(([, value]) => value !== null));
  const assets = config.withoutAssets ? undefined : worker.assets;
  return new Miniflare(
    convertV4MiniflareOptions({
      host: LOOPBACK,
      port: config.port,
      inspectorPort: config.inspectorPort,
      // Otherwise Miniflare downloads a sample `request.cf` from Cloudflare.
      cf: false,
      logRequests: false,
      handleStructuredLogs: ({ message }: { message: string }) => {
        if (!config.dropLogs) notifyParent({ line: message });
      },
      workers: [{ ...worker, bindings, assets, ...config.overrides } as V4WorkerOptions, ...(config.neighbours ?? [])],
    }),
  );
}

export async function start(config: WorkerConfig): Promise<WorkerHost> {
  reportSpawnedProcesses();
  // What a killed Miniflare leaves behind is then cleared by the next one.
  rmSync(config.scratchDir, { recursive: true, force: true });
  mkdirSync(config.scratchDir);
  process.env.TMPDIR = config.scratchDir;
  const worker = loadWorker(config.bundleDir);
  const miniflare = launch(worker, config);
  await miniflare.ready;

  const host: WorkerHost = {
    async runCron() {
      const { outcome } = await (await miniflare.getWorker()).scheduled({ cron: worker.cronTriggers?.[0] });
      return outcome;
    },
    async deliver(queue, bodies, attempts) {
      const messages = bodies.map((body) => ({ id: randomUUID(), timestamp: new Date(), attempts, body }));
      const result = await (await miniflare.getWorker()).queue(queue, messages);
      const retryRest = !result.ackAll && (result.retryBatch.retry || result.outcome !== "ok");
      const isRetried = (id: string): boolean =>
        result.retryMessages.some(({ msgId }) => msgId === id) || (retryRest && !result.explicitAcks.includes(id));
      return { outcome: result.outcome, retried: messages.flatMap(({ id }, index) => (isRetried(id) ? [index] : [])) };
    },
    stop: () => miniflare.dispose(),
  };
  // Miniflare fires no cron by itself. wrangler.toml has one, for every minute.
  if (config.cron) {
    const tick = (): void => void host.runCron().catch(console.error);
    setInterval(tick, MINUTE_MS);
    // At once too: the queue lost its messages when the stack last stopped.
    tick();
  }
  return host;
}
