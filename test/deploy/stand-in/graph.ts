import { randomBytes, randomUUID } from "node:crypto";
import { Cloud } from "./cloud";
import { Call, Json, notFound, notModelled, ok, Refusal, Reply } from "./http";
import { nameOf } from "./resource-ids";
import { TENANT_ID } from "./sign-in";

export const GRAPH_HOST = "graph.microsoft.com";
const NO_CONTENT = { status: 204 };

/** Applications, their passwords and their service principals, and the lookup of groups. */
export function graph(cloud: Cloud, call: Call): Reply {
  const [, , collection = "", id, ...rest] = call.path.split("/");
  if (collection === "groups" && call.method === "GET") return readGroups(cloud, call, id, rest[0]);
  if (!["applications", "servicePrincipals"].includes(collection)) throw notModelled(call);
  if (!id && call.method === "POST") return { status: 201, body: create(cloud, collection, call.body) };
  if (!id)
    return ok({ value: withAppId(cloud, collection, /appId eq '(.*)'/.exec(call.query.get("$filter") ?? "")?.[1]) });

  const path = `${collection}/${id}`;
  const object = cloud.directory.get(path);
  if (!object) throw notFound(path, "Request_ResourceNotFound");
  switch (`${call.method} ${rest[0] ?? ""}`.trim()) {
    case "GET":
      return ok({ ...object, owners: undefined });
    case "PATCH":
      Object.assign(object, call.body);
      return NO_CONTENT;
    case "DELETE":
      cloud.directory.delete(path);
      return NO_CONTENT;
    case "GET owners":
      return ok({
        value: object.owners.map((id: string) => ({ "@odata.type": "#microsoft.graph.servicePrincipal", id })),
      });
    case "POST owners":
      object.owners.push(nameOf(call.body["@odata.id"]));
      return NO_CONTENT;
    case "DELETE owners":
      object.owners = object.owners.filter((owner: string) => owner !== rest[1]);
      return NO_CONTENT;
    case "POST addPassword": {
      const password = {
        startDateTime: new Date().toISOString(),
        ...call.body.passwordCredential,
        keyId: randomUUID(),
      };
      object.passwordCredentials.push(password);
      const secretText = randomBytes(24).toString("base64url");
      cloud.passwords.set(object.appId, secretText);
      return ok({ ...password, secretText });
    }
    case "POST removePassword":
      object.passwordCredentials = object.passwordCredentials.filter(({ keyId }: Json) => keyId !== call.body.keyId);
      return NO_CONTENT;
    default:
      throw notModelled(call);
  }
}

/** Groups have no members or owners here. */
function readGroups(cloud: Cloud, call: Call, id: string | undefined, relation: string | undefined): Reply {
  if (id) return ok(relation ? { value: [] } : cloud.directory.get(`groups/${id}`));
  const name = /displayName eq '(.*?)'/.exec(call.query.get("$filter") ?? "")?.[1];
  const groups = [...cloud.directory].filter(([path, it]) => path.startsWith("groups/") && it.displayName === name);
  return ok({ value: groups.map(([, group]) => group) });
}

function withAppId(cloud: Cloud, collection: string, appId: string | undefined): Json[] {
  return [...cloud.directory]
    .filter(([path, object]) => path.startsWith(collection) && object.appId === appId)
    .map(([, object]) => ({ ...object, owners: undefined }));
}

function create(cloud: Cloud, collection: string, { "owners@odata.bind": owners = [], ...body }: Json): Json {
  const object = { appId: randomUUID(), ...body, id: randomUUID(), passwordCredentials: [] };
  if (collection === "servicePrincipals") {
    const [application] = withAppId(cloud, "applications", body.appId);
    if (!application) throw new Refusal(400, "Request_BadRequest", `No application has the appId '${body.appId}'.`);
    Object.assign(object, { displayName: application.displayName, appOwnerOrganizationId: TENANT_ID });
  }
  cloud.directory.set(`${collection}/${object.id}`, { ...object, owners: owners.map(nameOf) });
  return object;
}
