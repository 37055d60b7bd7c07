import { Call, notModelled, ok, Reply } from "./http";

export const LOGIN_HOST = "login.microsoftonline.com";
export const TENANT_ID = "11111111-1111-1111-1111-111111111111";
export const SUBSCRIPTION_ID = "44444444-4444-4444-4444-444444444444";

export interface Caller {
  readonly clientId: string;
  readonly objectId: string;
  readonly address: string;
  /** Set for a person. */
  readonly userName?: string;
}

/** The made-up service principal that runs Terraform, unless a check signs in as another. It owns the subscription and has no data role. */
export const DEPLOYER: Caller = {
  clientId: "22222222-2222-2222-2222-222222222222",
  objectId: "33333333-3333-3333-3333-333333333333",
  address: "203.0.113.7",
};

const TOKEN_SECONDS = 86_400;

export function signIn(caller: Caller, call: Call): Reply {
  const authority = `https://${LOGIN_HOST}/${TENANT_ID}`;
  const configuration = `${authority}/v2.0/.well-known/openid-configuration`;
  if (call.path.endsWith("/discovery/instance")) {
    return ok({
      tenant_discovery_endpoint: configuration,
      metadata: [{ preferred_network: LOGIN_HOST, preferred_cache: LOGIN_HOST, aliases: [LOGIN_HOST] }],
    });
  }
  if (call.path.endsWith("/openid-configuration")) {
    return ok({
      issuer: `${authority}/v2.0`,
      authorization_endpoint: `${authority}/oauth2/v2.0/authorize`,
      token_endpoint: `${authority}/oauth2/v2.0/token`,
    });
  }
  if (call.path.endsWith("/token")) {
    const scope = call.body?.scope ?? new URLSearchParams(call.text).get("scope") ?? "";
    return ok({ token_type: "Bearer", expires_in: TOKEN_SECONDS, access_token: unsignedToken(caller, scope) });
  }
  throw notModelled(call);
}

function unsignedToken(caller: Caller, scope: string): string {
  const now = Math.floor(Date.now() / 1000);
  const claims = {
    aud: scope.replace(/\/\.default.*/, ""),
    ...(caller.userName && { upn: caller.userName, scp: "user_impersonation" }),
    oid: caller.objectId,
    appid: caller.clientId,
    tid: TENANT_ID,
    iat: now,
    exp: now + TOKEN_SECONDS,
  };
  return [{ alg: "none", typ: "JWT" }, claims, "unsigned"]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
}
