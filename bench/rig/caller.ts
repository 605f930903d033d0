import { Agent, type IncomingHttpHeaders, type IncomingMessage, request } from "node:http";
import { readBody } from "../../dev/loopback.ts";

export interface Answer<Body> {
  headers: IncomingHttpHeaders;
  body: Body;
}

/** workerd closes a connection after five idle seconds, which would race with its reuse. */
const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** A client on node:http, which takes far less of the shared CPU than `fetch`. Any other status than the expected throws. */
export class Caller {
  readonly origin: string;
  readonly #headers: Record<string, string>;

  constructor(origin: string, headers: Record<string, string> = {}) {
    this.origin = origin;
    this.#headers = { Origin: origin, ...headers };
  }

  with(headers: Record<string, string>): Caller {
    return new Caller(this.origin, { ...this.#headers, ...headers });
  }

  /** The same credentials, at another Worker. */
  at(origin: string): Caller {
    return new Caller(origin, this.#headers);
  }

  /** Sends back the cookies that this answer set. */
  withCookiesOf({ headers }: Answer<unknown>): Caller {
    const pairs = (headers["set-cookie"] ?? []).map((cookie) => cookie.split(";")[0] as string);
    return this.with({ Cookie: pairs.filter((pair) => !pair.endsWith("=")).join("; ") });
  }

  get<Body>(path: string, status = 200): Promise<Answer<Body>> {
    return this.send("GET", path, undefined, status);
  }

  post<Body>(path: string, body: object, status = 200): Promise<Answer<Body>> {
    return this.send("POST", path, body, status);
  }

  async send<Body>(method: string, path: string, body: object | undefined, status: number): Promise<Answer<Body>> {
    const headers = body ? { ...this.#headers, "Content-Type": "application/json" } : this.#headers;
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(this.origin + path, { method, headers, agent }, resolve)
        .on("error", reject)
        .end(JSON.stringify(body));
    });
    const text = (await readBody(response)).toString();
    if (response.statusCode !== status) throw new Error(`${method} ${path} answered ${response.statusCode}: ${text}`);
    return { headers: response.headers, body: text && JSON.parse(text) };
  }
}
