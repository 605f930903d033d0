import * as z from "zod";
import { Id, Timestamp } from "../../http/fields.ts";
import { operation } from "../../http/operation.ts";
import { subjectRef } from "../../model/principal.ts";
import { domainIdOf } from "../../model/scope.ts";

const Whoami = z
  .object({
    principal_type: z.enum(["user", "service"]),
    principal_scope: z.enum(["domain", "platform"]),
    subject: Id.describe("The principal's id."),
    subject_ref: z.string().describe("How relation tuples name it: `user:<id>` or `serviceaccount:<id>`."),
    identity_ref: z.string().describe("How the token routes name it: `user:<id>` or `service:<id>`."),
    display_name: z.string(),
    domain_id: Id.optional(),
    email: z.string().optional(),
    acr: z.string().optional().describe("Space-separated, if the IdP asserted several."),
    amr: z.array(z.string()).optional(),
    token_id: Id.optional().describe("Set when the credential is an API token."),
    expires_at: Timestamp.describe("When the credential expires."),
  })
  .meta({ id: "Whoami" });

export const whoami = operation({
  id: "GetAuthWhoami",
  method: "get",
  path: "/v1/auth/whoami",
  tag: "auth",
  summary: "Show who the credential belongs to",
  gate: "authenticated",
  audit: null,
  response: { status: 200, schema: Whoami },
  async handle({ principal }) {
    const { kind, id, credential } = principal;
    const domainId = domainIdOf(principal.scopeId);
    return {
      principal_type: kind,
      principal_scope: domainId ? ("domain" as const) : ("platform" as const),
      subject: id,
      subject_ref: subjectRef(principal),
      identity_ref: `${kind}:${id}`,
      display_name: principal.displayName,
      domain_id: domainId,
      email: principal.email,
      acr: principal.acr.join(" ") || undefined,
      amr: principal.amr.length > 0 ? principal.amr : undefined,
      token_id: credential.type === "token" ? credential.id : undefined,
      expires_at: credential.expiresAt.toISOString(),
    };
  },
});
