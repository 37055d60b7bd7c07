import { generateKeyPairSync, randomBytes } from "node:crypto";
import { Cloud } from "./cloud";
import { aclsAdmitCaller, deployerHasPrivateRoute } from "./firewall";
import { Call, Json, notFound, notModelled, ok, Refusal, Reply } from "./http";
import { mayUse, VAULT_SUFFIX, VAULTS } from "./services/key-vault";
import { LOGIN_HOST, TENANT_ID } from "./sign-in";
import { Resource } from "./store";

const CHALLENGE = `Bearer authorization="https://${LOGIN_HOST}/${TENANT_ID}", resource="https://${VAULT_SUFFIX}"`;

/** One secret or key, which may not exist. */
interface Item {
  readonly cloud: Cloud;
  readonly call: Call;
  readonly vault: Resource;
  readonly kind: "secrets" | "keys";
  readonly id: string;
  readonly url: string;
}

export function vaultDataPlane(cloud: Cloud, call: Call): Reply {
  const vault = cloud.store.named(VAULTS, call.host.split(".")[0]!);
  if (!vault) throw notFound(call.host, "VaultNotFound");
  if (!call.headers.authorization) return { status: 401, headers: { "WWW-Authenticate": CHALLENGE } };
  // azurerm asks for these on every read of a vault, and takes 403 and 404 alike.
  if (call.path === "/certificates/contacts") throw notFound(call.path, "ContactsNotFound");

  const [, deleted, collection, name, operation = ""] =
    /^\/(deleted)?(secrets|keys)\/([^/]+)\/?(.*)$/.exec(call.path) ?? [];
  if (!collection) throw notModelled(call);
  const kind = collection as Item["kind"];
  const item = {
    cloud,
    call,
    vault,
    kind,
    id: `${vault.id}/${kind}/${name}`,
    url: `https://${call.host}/${kind}/${name}`,
  };
  requireNetworkAccess(cloud, vault);
  if (!mayUse(cloud, vault, item.id, cloud.caller.objectId, call.method === "GET" ? `read ${kind}` : `write ${kind}`)) {
    throw new Refusal(403, "ForbiddenByRbac", `Caller is not authorized to perform action on resource ${item.id}.`);
  }
  return deleted ? deletedItem(item, operation) : liveItem(item, operation);
}

function requireNetworkAccess(cloud: Cloud, vault: Resource): void {
  if (deployerHasPrivateRoute(cloud, vault, "vault")) return;
  const { publicNetworkAccess, networkAcls } = vault.properties;
  if (publicNetworkAccess === "Disabled") {
    throw new Refusal(403, "ForbiddenByConnection", "Public network access is disabled.");
  }
  if (!aclsAdmitCaller(cloud, networkAcls)) {
    throw new Refusal(403, "ForbiddenByFirewall", `Client address ${cloud.caller.address} is not authorized.`);
  }
}

function liveItem(item: Item, operation: string): Reply {
  const { cloud, call, id } = item;
  if (operation === "rotationpolicy") {
    const key = cloud.store.get(id);
    if (call.method === "PUT") key.rotationPolicy = { ...call.body, id: `${item.url}/rotationpolicy` };
    return ok(key.rotationPolicy ?? { lifetimeActions: [] });
  }
  if (call.method === "PUT" || operation === "create") return ok(newVersion(item));

  const stored = cloud.store.get(id);
  if (call.method === "PATCH") Object.assign(stored.properties, call.body);
  if (call.method === "DELETE") cloud.softDeleted.set(id, cloud.store.remove(id));
  return ok(stored.properties);
}

function newVersion({ cloud, call, kind, id, url }: Item): Json {
  if (cloud.softDeleted.has(id)) {
    throw new Refusal(409, "ObjectIsDeletedButRecoverable", `${url} is deleted but recoverable, so its name is taken.`);
  }
  const version = `${url}/${randomBytes(16).toString("hex")}`;
  const { attributes, tags, kty, key_ops, key_size } = call.body;
  const content =
    kind === "secrets"
      ? { ...call.body, id: version }
      : { tags, key: { ...rsaKey(key_size), kid: version, kty, key_ops } };
  return cloud.store.put(id, { properties: { ...content, attributes: { enabled: true, ...attributes } } }).properties;
}

function rsaKey(modulusLength: number): Json {
  return generateKeyPairSync("rsa", { modulusLength }).publicKey.export({ format: "jwk" });
}

function deletedItem({ cloud, call, vault, id, url }: Item, operation: string): Reply {
  const [item] = cloud.softDeleted.get(id) ?? [];
  if (!item) throw notFound(url);
  if (call.method === "GET") return ok(item.properties);
  if (operation === "recover") {
    cloud.softDeleted.delete(id);
    return ok(cloud.store.put(id, item).properties);
  }
  if (vault.properties.enablePurgeProtection) throw new Refusal(403, "Forbidden", "Purge protection is enabled.");
  cloud.softDeleted.delete(id);
  return { status: 204 };
}
