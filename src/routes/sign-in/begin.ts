import { authorizationUrl, redirectUriOf } from "../../authn/idp/code-flow.ts";
import { type BindingRow, usableBindings } from "../../db/idp-bindings.ts";
import { saveSignInState } from "../../db/sign-in-states.ts";
import type { Call } from "../../http/call.ts";
import { providerOf } from "../../http/idp-provider.ts";
import { seeOther } from "../../http/page.ts";
import { bindingNotFound, defaultBinding } from "../../model/binding.ts";
import { addSeconds } from "../../model/duration.ts";
import { domainIdOf } from "../../model/scope.ts";
import { SIGN_IN_SECONDS } from "../../model/session.ts";
import { randomSecret, sha256Hex } from "../../runtime/digest.ts";
import { markBrowser } from "./cookies.ts";

export interface SignInWishes {
  /** A same-origin path. */
  returnTo: string;
  acrValues?: string[];
  prompt?: string;
}

export interface BegunSignIn {
  authorization_url: string;
  state: string;
  code_verifier_handle: string;
  nonce: string;
}

export async function beginSignIn(
  call: Call,
  binding: BindingRow,
  { returnTo, acrValues = [], prompt }: SignInWishes,
): Promise<BegunSignIn> {
  const { db, config, now } = call.services;
  const [state, nonce, codeVerifier] = [randomSecret(), randomSecret(), randomSecret()];
  const flow = { redirectUri: redirectUriOf(config.publicUrl), nonce, codeVerifier };
  const stateHash = await sha256Hex(state);
  const saving = saveSignInState(db, {
    stateHash,
    browserHash: await sha256Hex(markBrowser(call)),
    bindingId: binding.id,
    nonce,
    codeVerifier,
    returnTo,
    acrValues,
    expiresAt: addSeconds(now(), SIGN_IN_SECONDS),
  });
  // If the IdP cannot be reached, the state is told to nobody and expires.
  const [url] = await Promise.all([
    authorizationUrl(providerOf(call, binding), flow, { state, acrValues, prompt }),
    saving,
  ]);
  return { authorization_url: url, state, code_verifier_handle: stateHash, nonce };
}

/** For a page: sends the visitor to the scope's IdP, or to the console's chooser if there is a choice to make. */
export async function redirectToSignIn(
  call: Call,
  target: { scopeId: string; id?: string },
  wishes: SignInWishes,
): Promise<Response> {
  const bindings = await usableBindings(call.services.db, target);
  if (bindings.length === 0) throw bindingNotFound("No identity provider is set up here yet; ask an administrator");
  const binding = defaultBinding(bindings);
  if (binding) return seeOther((await beginSignIn(call, binding, wishes)).authorization_url);

  const domain = domainIdOf(target.scopeId);
  const returnTo = encodeURIComponent(wishes.returnTo).replaceAll("%2F", "/");
  return seeOther(`/sign-in?${domain ? `domain=${domain}` : "scope=platform"}&return_to=${returnTo}`);
}
