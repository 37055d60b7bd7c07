import type { Count } from "../../things/setting";
import { type Arguments, toText } from "../arguments";
import { lifecycleActions } from "../lifecycle-actions";
import { plainReader, reader, updater } from "../reader";
import { azapiFirewall, type AzapiReaders, propertiesOf } from "./block";

const ACCOUNTS = "microsoft.storage/storageaccounts";

function retentionDays(policy: Arguments): Count {
  const days = policy.count("days");
  return String(policy.flag("enabled").value) === "false" ? days.holding(0) : days;
}

export const AZAPI_STORAGE: AzapiReaders = {
  [ACCOUNTS]: reader("storage account", (from) => {
    const properties = propertiesOf(from);
    const keySource = properties.value("encryption.keySource");
    return {
      ...azapiFirewall(properties),
      isLake: properties.flag("isHnsEnabled"),
      isPremium: from.matches("body.sku.name", /^Premium/i),
      accountKind: from.text("body.kind", "StorageV2"),
      requiresHttps: properties.flag("supportsHttpsTrafficOnly", true),
      minimumTls: properties.text("minimumTlsVersion"),
      acceptsKeys: properties.flag("allowSharedKeyAccess", true),
      allowsAnonymous: properties.flag("allowBlobPublicAccess"),
      keepsVersions: from.absent(false),
      keepsDeletedBlobs: from.absent(false),
      blobRetentionDays: from.absent(undefined),
      containerRetentionDays: from.absent(undefined),
      replication: from.as("body.sku.name", (it) => toText(it)?.replace(/^.*_/, "")),
      hasSftp: properties.flag("isSftpEnabled"),
      hasLocalUsers: properties.flag("isLocalUserEnabled", true),
      customerKey: /^Microsoft\.Storage$/i.test(String(keySource.value)) ? keySource.holding("") : keySource,
    };
  }),
  [`${ACCOUNTS}/blobservices`]: updater("storage account", "parent_id", (from) => ({
    keepsVersions: propertiesOf(from).flag("isVersioningEnabled"),
    keepsDeletedBlobs: propertiesOf(from).flag("deleteRetentionPolicy.enabled"),
    blobRetentionDays: retentionDays(propertiesOf(from).in("deleteRetentionPolicy")),
    containerRetentionDays: retentionDays(propertiesOf(from).in("containerDeleteRetentionPolicy")),
  })),
  [`${ACCOUNTS}/blobservices/containers`]: reader("container", (from) => ({
    anonymousAccess: propertiesOf(from).as("publicAccess", (it) =>
      (toText(it) ?? "none").toLowerCase().replace("none", "private"),
    ),
    acl: from.absent([]),
  })),
  [`${ACCOUNTS}/fileservices/shares`]: reader("file share", (from) => ({
    quota: propertiesOf(from).count("shareQuota"),
  })),
  [`${ACCOUNTS}/managementpolicies`]: reader("lifecycle policy", (from) => ({
    actions: lifecycleActions(propertiesOf(from), "policy.rules", "definition."),
  })),
  [`${ACCOUNTS}/blobservices/containers/immutabilitypolicies`]: plainReader("immutability policy"),
};
