const TIMEOUT_MS = 5000;
const INVALID_ARGUMENT = 3;
const FAILED_PRECONDITION = 9;

interface RpcStatus {
  code?: number;
  message?: string;
}

export class SpiceDbError extends Error {
  override name = "SpiceDbError";
  /** SpiceDB refused this request for what it says; another may well succeed. */
  readonly rejected: boolean;
  /** A write's precondition failed: another writer moved the fence first. */
  readonly lostRace: boolean;
  /** The gRPC status, if SpiceDB itself answered. */
  readonly code: number | undefined;

  constructor({ code, message }: RpcStatus) {
    super(`code ${code ?? "none"}: ${message}`);
    this.code = code;
    this.lostRace = code === FAILED_PRECONDITION && Boolean(message?.includes("write precondition"));
    this.rejected = code === INVALID_ARGUMENT || (code === FAILED_PRECONDITION && !this.lostRace);
  }
}

/** SpiceDB's HTTP gateway, since a Worker cannot open gRPC. Bodies are the protobuf messages as JSON. */
export class Gateway {
  readonly #target: { url: string; key: string } | undefined;

  constructor(target: { url: string; key: string } | undefined) {
    this.#target = target;
  }

  async call<Result>(path: string, request: object): Promise<Result> {
    return JSON.parse(await this.#post(path, request)) as Result;
  }

  /** A stream is one JSON object a line, and can fail after its 200. */
  async stream<Result>(path: string, request: object): Promise<Result[]> {
    const lines = (await this.#post(path, request)).split("\n").filter(Boolean);
    return lines.map((line) => {
      const { result, error } = JSON.parse(line) as { result: Result; error?: RpcStatus };
      if (error) throw new SpiceDbError(error);
      return result;
    });
  }

  async #post(path: string, request: object): Promise<string> {
    if (!this.#target) throw new SpiceDbError({ message: "SPICEDB_URL is not set" });
    const response = await fetch(this.#target.url + path, {
      method: "POST",
      headers: { Authorization: `Bearer ${this.#target.key}`, "Content-Type": "application/json" },
      body: JSON.stringify(request),
      redirect: "manual",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = await response.text();
    if (!response.ok) throw new SpiceDbError(statusIn(text) ?? { message: `HTTP ${response.status}` });
    return text;
  }
}

function statusIn(text: string): RpcStatus | undefined {
  try {
    const body = JSON.parse(text) as RpcStatus & { error?: RpcStatus };
    return body.error ?? body;
  } catch {
    return undefined;
  }
}
