import { API_RETIREMENTS, API_VERSIONS } from "../../../lib/azure/dated-facts";
import { AzureRole } from "../../../lib/azure/roles";
import { DEPLOYER, Json, SUBSCRIPTION_ID } from "../stand-in";
import { check } from "../support/checks";
import { assignOutOfBand, Existing } from "../support/existing";
import { TEAM_ID } from "../support/inputs";
import { Sandbox } from "../support/sandbox";

const DEV = "https://analytics.dev.azuresynapse.net";
const ML = `?api-version=${API_VERSIONS.machineLearning}`;
const STORAGE = `?api-version=${API_VERSIONS.storage}`;
const ASSIGNMENTS = "providers/Microsoft.Authorization/roleAssignments";

/** Checks one of the stand-in's answers against what Azure is recorded or documented to answer. */
function answers(what: string, body: (surroundings: Awaited<ReturnType<typeof open>>) => void): void {
  check(`the stand-in ${what}`, async () => body(await open(what)));
}

async function open(name: string) {
  const { azure } = await Sandbox.open(`answers/${name.replace(/\W+/g, "-")}`, { registered: true });
  const existing = new Existing(azure, "answers");
  const [lake, flat] = [existing.account("lake", { isHnsEnabled: true }), existing.account("flat")];
  const vault = existing.vault("vault");
  const ml = existing.mlWorkspace("research", {
    storageAccount: flat,
    keyVault: vault,
    applicationInsights: existing.put("Microsoft.Insights/components/insights"),
    managedNetwork: { isolationMode: "AllowOnlyApprovedOutbound" },
  });
  existing.synapse("analytics", "lake", { admitDeployer: true, managedVirtualNetwork: "default" });
  azure.settleNow();
  const get = (url: string): Json => azure.request("GET", url).body;
  return { azure, get, group: existing.groupId, lake, flat, vault, ml };
}

for (const { namespace, oldestKept } of API_RETIREMENTS) {
  answers(`refuses ${namespace} before ${oldestKept}`, ({ get, group }) => {
    const error = (query: string) => get(`${group}/providers/${namespace}/things/one${query}`).error.code;
    const dayBefore = new Date(Date.parse(oldestKept) - 1).toISOString().slice(0, 10);
    expect([`?api-version=${dayBefore}`, `?api-version=${oldestKept}`, ""].map(error)).toEqual([
      "NoRegisteredProviderFound",
      "ResourceNotFound",
      "MissingApiVersionParameter",
    ]);
  });
}

answers("has no empty list for an unknown collection or a missing parent", ({ get, lake }) => {
  expect(get(`${lake}/privateEndpointConnections${STORAGE}`)).toEqual({ value: [] });
  expect(get(`${lake}/privateEndpointConections${STORAGE}`).error.code).toBe("NotModelledByStandIn");
  expect(get(`${lake}2/privateEndpointConnections${STORAGE}`).error.code).toBe("ParentResourceNotFound");
});

answers("filters role assignments", ({ get, flat, ml }) => {
  const list = (scope: string, filter: string) =>
    get(`${scope}/${ASSIGNMENTS}?api-version=2022-04-01&$filter=${filter}`);
  const subscription = `/subscriptions/${SUBSCRIPTION_ID}`;
  expect(list(subscription, `principalId eq '${get(ml + ML).identity.principalId}'`).value).toHaveLength(3);
  expect(list(subscription, `principalId eq '${TEAM_ID}'`).value).toEqual([]);
  // Its own, and the one on the resource group.
  expect(list(flat, "atScope()").value).toHaveLength(2);
  expect(list(flat, "roleName eq 'Reader'").error.code).toBe("UnsupportedQuery");
});

answers("provisions a managed endpoint, whose connection can be approved once", ({ azure, get, lake }) => {
  const endpoints = `${DEV}/managedVirtualNetworks/default/managedPrivateEndpoints`;
  const created = azure.request("PUT", `${endpoints}/lake`, {
    properties: { privateLinkResourceId: lake, groupId: "dfs" },
  });
  expect(created.body.properties).toMatchObject({ provisioningState: "Provisioning", connectionState: {} });
  azure.settleNow();
  expect(get(`${endpoints}/lake`).properties).toMatchObject({
    provisioningState: "Succeeded",
    connectionState: { status: "Pending" },
  });
  expect(get(endpoints).value.map(({ properties }: Json) => properties.isReserved)).toEqual([true, true, false]);

  const connection = get(lake + STORAGE).properties.privateEndpointConnections.at(-1);
  expect(JSON.stringify(connection)).not.toContain("dfs");
  const set = (status: string) =>
    azure.request("PUT", connection.id + STORAGE, { properties: { privateLinkServiceConnectionState: { status } } })
      .status;
  expect(["Approved", "Approved", "Rejected", "Approved"].map(set)).toEqual([200, 400, 200, 400]);
});

answers("lists Synapse's assignments with those that a pool inherits", ({ get }) => {
  expect(get(`${DEV}/roleAssignments?scope=workspaces/analytics/bigDataPools/pool`)).toMatchObject({
    count: 1,
    value: [{ principalId: DEPLOYER.objectId, scope: "workspaces/analytics" }],
  });
  expect(get(`${DEV}/roleAssignments/${TEAM_ID}`).error.code).toBe("RoleAssignmentNotFound");
  expect(get(`${DEV}/rbacScopes`)).toContain("workspaces/{workspaceName}/bigDataPools/{bigDataPoolName}");
});

answers("has system outbound rules, which Spark gets only on request", ({ azure, get, ml }) => {
  const rules = () => get(ml + ML).properties.managedNetwork.outboundRules;
  const provision = (includeSpark: boolean) => {
    const { status, headers } = azure.request("POST", `${ml}/provisionManagedNetwork${ML}`, { includeSpark });
    return [status, get(headers!.Location!), rules().__SYS_PE_flat_blob.destination.sparkStatus];
  };
  expect(rules().__SYS_ST_AzureMonitor).toMatchObject({ type: "ServiceTag", category: "Required", status: "Inactive" });
  expect(provision(false)).toEqual([202, { status: "Active", sparkReady: false }, "Inactive"]);
  expect(provision(true)).toEqual([202, { status: "Active", sparkReady: true }, "Active"]);
});

answers("gives a workspace its datastores, and its storage the studio's CORS rule", ({ get, ml, flat }) => {
  expect(get(`${ml}/datastores/workspaceblobstore${ML}`).properties).toMatchObject({
    datastoreType: "AzureBlob",
    accountName: "flat",
    credentials: { credentialsType: "AccountKey" },
  });
  expect(get(`${flat}/blobServices/default${STORAGE}`).properties.cors.corsRules).toHaveLength(1);
});

answers("takes code, and refuses a serverless Spark job with no identity to run as", ({ azure, get, ml }) => {
  const code = azure.request("PUT", `${ml}/codes/job/versions/1${ML}`, {
    properties: { codeUri: "https://flat/code" },
  });
  expect(code).toMatchObject({ status: 201, body: { name: "1", properties: { isArchived: false } } });
  expect(get(`${ml}/jobs/first${ML}`).error.code).toBe("UserError");
  const job = {
    jobType: "Spark",
    codeId: code.body.id,
    entry: { sparkJobEntryType: "SparkJobPythonEntry", file: "run.py" },
  };
  const submit = (identity?: Json) =>
    azure.request("PUT", `${ml}/jobs/first${ML}`, { properties: { ...job, identity } }).status;
  expect([submit(), submit({ identityType: "UserIdentity" })]).toEqual([404, 201]);
});

answers("lets another caller do only what its roles allow", ({ azure, lake, group }) => {
  const objectId = "77777777-7777-7777-7777-777777777777";
  assignOutOfBand(azure, group, AzureRole.READER, { principalId: objectId });
  const statuses = () => ["GET", "DELETE"].map((method) => azure.request(method, `${lake}${STORAGE}`).status);
  azure.signInAs({ ...DEPLOYER, objectId: TEAM_ID });
  expect(statuses()).toEqual([403, 403]);
  azure.signInAs({ ...DEPLOYER, objectId });
  expect(statuses()).toEqual([200, 403]);
});

answers("guards a lake's endpoint by role and address, and takes only whole lists of up to 32", ({ azure, lake }) => {
  const BASE = "user::rwx,group::---,other::---";
  const setList = (acl: string) =>
    azure.request("PATCH", "https://lake.dfs.core.windows.net/data?action=setAccessControl", undefined, {
      authorization: "Bearer made-up",
      "x-ms-acl": acl,
    }).body?.error.code;
  const named = (count: number) => Array.from({ length: count }, (_, at) => `,group:${at}:r-x`).join("");

  expect(setList(BASE)).toBe("AuthorizationPermissionMismatch");
  assignOutOfBand(azure, lake, AzureRole.BLOB_DATA_OWNER, { principalId: DEPLOYER.objectId });
  azure.settleNow();
  const invalid = "InvalidAccessControlList";
  const lists = [`${BASE},mask::rwx${named(28)}`, `${BASE},mask::rwx${named(29)}`, "user::rwx"];
  expect(lists.map(setList)).toEqual([undefined, invalid, invalid]);
  azure.outOfBand("PATCH", lake, { properties: { networkAcls: { defaultAction: "Deny" } } });
  expect(setList(BASE)).toBe("AuthorizationFailure");
});
