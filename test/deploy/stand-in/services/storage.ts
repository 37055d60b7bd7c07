import { createHash } from "node:crypto";
import { Behaviours } from "../behaviour";
import { sameId } from "../resource-ids";
import { listConnections } from "./connections";
import { requireFreeName } from "./global-names";
import { actingPrincipal } from "./identities";
import { requireKeyAccess } from "./key-vault";

export const STORAGE_ACCOUNTS = "Microsoft.Storage/storageAccounts";
const SERVICES = ["blob", "dfs", "file", "queue", "table", "web"];

export function accountKey(id: string, keyName = "key1"): string {
  return createHash("sha512").update(`${id}/${keyName}`).digest("base64");
}

export const storage: Behaviours = {
  [STORAGE_ACCOUNTS]: {
    write(account, { cloud }) {
      requireFreeName(cloud, account, "StorageAccountAlreadyTaken");
      const { properties, name, sku } = account;
      sku.tier = sku.name.split("_")[0];
      properties.primaryLocation = account.location;
      properties.primaryEndpoints = Object.fromEntries(
        SERVICES.map((service) => [service, `https://${name}.${service}.core.windows.net/`]),
      );
      properties.networkAcls ??= { defaultAction: "Allow", bypass: "AzureServices" };

      const { keySource, keyvaultproperties: key, identity } = properties.encryption ?? {};
      if (sameId(keySource, "Microsoft.Keyvault")) {
        const url = new URL(`keys/${key.keyname}`, key.keyvaulturi).href;
        requireKeyAccess(cloud, url, actingPrincipal(cloud, account, identity?.userAssignedIdentity));
      }
    },
    created({ id }, { cloud }) {
      ["blob", "file", "queue", "table"].forEach((service) => cloud.store.put(`${id}/${service}Services/default`));
    },
    read: listConnections,
    actions: {
      "POST listkeys": ({ id }) => ({
        keys: ["key1", "key2"].map((keyName) => ({
          keyName,
          permissions: "FULL",
          value: accountKey(id, keyName),
        })),
      }),
    },
  },
  [`${STORAGE_ACCOUNTS}/blobServices/containers`]: {
    write({ properties }) {
      properties.defaultEncryptionScope ??= "$account-encryption-key";
      properties.denyEncryptionScopeOverride ??= false;
    },
  },
  [`${STORAGE_ACCOUNTS}/managementPolicies`]: { writeStatus: 200 },
  [`${STORAGE_ACCOUNTS}/fileServices/shares`]: {
    write({ properties }) {
      properties.accessTier ??= "TransactionOptimized";
    },
  },
};
