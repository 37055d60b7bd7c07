import { Behaviours } from "../behaviour";
import { Cloud } from "../cloud";
import { notModelled, Refusal } from "../http";
import { ML_WORKSPACES, nameOf, sameId } from "../resource-ids";
import { Resource } from "../store";
import { accountKey, STORAGE_ACCOUNTS } from "./storage";

const DATASTORES = `${ML_WORKSPACES}/datastores`;

/** Each built-in datastore's kind, and the start of its container's or share's name. */
const BUILT_IN_DATASTORES = {
  workspaceblobstore: ["AzureBlob", "azureml-blobstore"],
  workspaceartifactstore: ["AzureBlob", "azureml"],
  workspacefilestore: ["AzureFile", "azureml-filestore"],
  workspaceworkingdirectory: ["AzureFile", "code"],
};

/** Creates the built-in datastores, or brings them in line with how the workspace signs in to its storage. */
export function putBuiltInDatastores(cloud: Cloud, { id, properties }: Resource): void {
  for (const [name, [datastoreType, stem]] of Object.entries(BUILT_IN_DATASTORES)) {
    cloud.store.put(`${id}/datastores/${name}`, {
      properties: {
        description: null,
        tags: null,
        properties: null,
        isDefault: name === "workspaceblobstore",
        credentials: {
          credentialsType: sameId(properties.systemDatastoresAuthMode, "AccessKey") ? "AccountKey" : "None",
        },
        datastoreType,
        accountName: nameOf(properties.storageAccount),
        [datastoreType === "AzureBlob" ? "containerName" : "fileShareName"]: `${stem}-${properties.workspaceId}`,
        endpoint: "core.windows.net",
        protocol: "https",
        serviceDataAccessAuthIdentity: "WorkspaceSystemAssignedIdentity",
      },
    });
  }
}

export const mlDatastores: Behaviours = {
  [DATASTORES]: {
    writeStatus: 200,
    write({ name, properties }) {
      if (!/^[a-z0-9][a-z0-9_]*$/.test(name)) {
        throw new Refusal(
          400,
          "InvalidDatastoreName",
          "A datastore's name takes lower-case letters, digits and underscores.",
        );
      }
      properties.isDefault ??= false;
    },
    read({ properties }) {
      delete properties.credentials?.secrets;
      delete properties.provisioningState;
    },
    actions: {
      "POST listsecrets"({ properties }, { cloud, call }) {
        if (properties.credentials.credentialsType !== "AccountKey" || call.body?.expirableSecret)
          throw notModelled(call);
        return {
          secretsType: "AccountKey",
          key: accountKey(cloud.store.named(STORAGE_ACCOUNTS, properties.accountName)!.id),
        };
      },
    },
  },
};
