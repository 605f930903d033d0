import { Client } from "@neondatabase/serverless";
import type { SQL } from "drizzle-orm";
import { drizzle, type NeonDatabase } from "drizzle-orm/neon-serverless";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Connections } from "../runtime/config.ts";
import { DATABASE_TIMEOUT_MS } from "./client.ts";

export type Transaction = NeonDatabase & {
  /** Sends the statement in the commit's own round trip. Its parameters are inlined, so they must be strings or null. */
  atCommit(statement: SQL): void;
};

/** Postgres over a WebSocket, for work that must hold a lock while it calls SpiceDB. Runs one transaction at a time. */
export class DbSocket {
  readonly #config: Connections;
  #client: Client | undefined;

  constructor(config: Connections) {
    this.#config = config;
  }

  /** The lock is transaction-level, the only kind that Neon's pooler allows. */
  async withScopeLock<Result>(scopeId: string, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    try {
      const client = await this.#begin(scopeId);
      const dialect = new PgDialect({ casing: "snake_case" });
      dialect.escapeString = (text) => client.escapeLiteral(text);
      const last: string[] = [];
      const atCommit = (statement: SQL): void => void last.push(dialect.sqlToQuery(statement.inlineParams()).sql);
      const result = await work(Object.assign(drizzle({ client, casing: "snake_case" }), { atCommit }));
      await client.query([...last, "commit"].join(";"));
      return result;
    } catch (error) {
      // Closing rolls back, and also serves when the connection itself is what failed.
      this.close();
      throw error;
    }
  }

  close(): void {
    this.#client?.end().catch(() => {});
    this.#client = undefined;
  }

  async #begin(scopeId: string): Promise<Client> {
    const kept = this.#client;
    const client = kept ?? (await this.#connect());
    try {
      await client.query(`
        begin;
        set local lock_timeout = '5s';
        set local idle_in_transaction_session_timeout = '60s';
        select pg_advisory_xact_lock(hashtextextended(${client.escapeLiteral(scopeId)}, 0))`);
      return client;
    } catch (error) {
      if (!kept) throw error;
      // A kept connection may have died unnoticed.
      this.close();
      return this.#begin(scopeId);
    }
  }

  async #connect(): Promise<Client> {
    const { databaseUrl, neonProxyUrl } = this.#config;
    const client = new Client({
      connectionString: databaseUrl,
      connectionTimeoutMillis: DATABASE_TIMEOUT_MS,
      query_timeout: DATABASE_TIMEOUT_MS,
    });
    if (neonProxyUrl) {
      const proxy = new URL(neonProxyUrl);
      client.neonConfig.wsProxy = `${proxy.host}/v2`;
      client.neonConfig.useSecureWebSocket = proxy.protocol === "https:";
      client.neonConfig.pipelineConnect = false;
    }
    client.on("error", () => {
      if (this.#client === client) this.close();
    });
    this.#client = client;
    await client.connect();
    return client;
  }
}

export async function withSocket<Result>(
  config: Connections,
  work: (socket: DbSocket) => Promise<Result>,
): Promise<Result> {
  const socket = new DbSocket(config);
  try {
    return await work(socket);
  } finally {
    socket.close();
  }
}
