/** An operation's usual answer. It becomes a `Response` only once all its headers are known, which is far cheaper. */
export interface JsonReply {
  status: number;
  json: string;
}

/** Unless a response sets its own, as a page does its policy. */
function defaultHeaders(correlationId: string): Record<string, string> {
  return {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Correlation-Id": correlationId,
    "X-Frame-Options": "DENY",
  };
}

export function withHeaders(reply: Response | JsonReply, correlationId: string, own: Headers | undefined): Response {
  const headers = defaultHeaders(correlationId);
  let response: Response;
  if (reply instanceof Response) {
    response = reply;
    for (const [name, value] of Object.entries(headers)) if (!reply.headers.has(name)) reply.headers.set(name, value);
  } else {
    headers["Content-Type"] = "application/json";
    response = new Response(reply.json, { status: reply.status, headers });
  }
  for (const [name, value] of own ?? []) response.headers.append(name, value);
  return response;
}
