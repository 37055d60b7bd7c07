import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { Behaviour, Behaviours, Route } from "../behaviour";
import { Refusal } from "../http";
import { ML_WORKSPACES, nameOf, parentOf, typeOf } from "../resource-ids";

const IN_WORKSPACE = `(.*/${ML_WORKSPACES}/[^/]+)`;

/** A version of an asset. Once it exists, only its description and tags can change. */
function version(...fixed: string[]): Behaviour {
  return {
    writeStatus: 201,
    hasImplicitParent: true,
    notFoundCode: "UserError",
    write(resource, { previous }) {
      resource.properties = {
        description: null,
        tags: {},
        properties: {},
        isArchived: false,
        isAnonymous: false,
        ...resource.properties,
      };
      delete resource.properties.provisioningState;
      resource.systemData = { createdAt: new Date().toISOString() };
      const changed =
        previous && fixed.find((it) => !isDeepStrictEqual(previous.properties[it], resource.properties[it]));
      if (changed) throw new Refusal(400, "UserError", `The version exists, and its ${changed} cannot be changed.`);
    },
    created({ id, name }, { cloud }) {
      cloud.store.put(parentOf(id), {
        properties: { latestVersion: name, nextVersion: String((Number(name) || 0) + 1) },
      });
    },
  };
}

export const mlAssets: Behaviours = {
  [`${ML_WORKSPACES}/codes/versions`]: version("codeUri"),
  [`${ML_WORKSPACES}/components/versions`]: version("componentSpec"),
  [`${ML_WORKSPACES}/data/versions`]: version("dataUri", "dataType"),
  [`${ML_WORKSPACES}/environments/versions`]: version("image", "condaFile"),
};

export const mlAssetRoutes: readonly Route[] = [
  [
    new RegExp(`^GET ${IN_WORKSPACE}/codes/[^/]+/versions$`, "i"),
    ({ cloud, call }, workspace) => ({
      value: cloud.store
        .list(`${ML_WORKSPACES}/codes/versions`, workspace)
        .filter(({ properties }) => properties.properties.hash_sha256 === call.query.get("hash")),
    }),
  ],
  [
    new RegExp(`^GET (.*/${ML_WORKSPACES}/[^/]+/(?:components|data|environments)/[^/]+)/versions$`, "i"),
    ({ cloud, call }, asset) => ({
      value: cloud.store.list(typeOf(call.path), cloud.store.get(asset, "UserError").id).reverse(),
    }),
  ],
  [
    // Each upload gets a container of its own, and a user delegation SAS for it.
    new RegExp(`^POST ${IN_WORKSPACE}/codes/[^/]+/versions/[^/]+/startPendingUpload$`, "i"),
    ({ cloud }, workspaceId) => {
      const { properties, identity } = cloud.store.get(workspaceId);
      const pendingUploadId = randomUUID();
      const blobUri = `https://${nameOf(properties.storageAccount)}.blob.core.windows.net:443/${pendingUploadId}`;
      const sasUri = `${blobUri}?skoid=${identity.principalId}&sv=2021-10-04&sr=c&sp=rcwl&sig=${randomUUID()}`;
      return {
        pendingUploadId,
        pendingUploadType: "TemporaryBlobReference",
        blobReferenceForConsumption: {
          blobUri,
          storageAccountArmId: properties.storageAccount,
          credential: { credentialType: "SAS", sasUri },
        },
      };
    },
  ],
];
