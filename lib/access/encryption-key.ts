import type { TerraformResource } from "cdktf";
import type { IConstruct } from "constructs";
import type { IAzureResource } from "../core/azure-resource";
import { checkKind } from "../core/checks";
import { Companions } from "../core/companion";
import type { IUserAssignedIdentity } from "./user-assigned-identity";

/** A customer-managed key, as the resources that it encrypts see it. */
export interface IEncryptionKey extends IAzureResource {
  /** Tells it apart from other constructs. */
  readonly kind: "encryption-key";
  /** The vault that holds the key. */
  readonly vault: IAzureResource;
  /** The URL of the current version. */
  readonly url: string;
  /** The URL that follows rotation. */
  readonly versionlessUrl: string;
  /** The identity with which storage and Synapse unwrap their keys. */
  readonly identity: IUserAssignedIdentity;
}

/** For each key, the function that orders a resource after the key is usable by its identity. @internal */
export const keyWaits = new Companions<IEncryptionKey, (resource: TerraformResource) => void>();

/** @internal */
export function checkEncryptionKey(scope: IConstruct, key: IEncryptionKey | undefined): IEncryptionKey | undefined {
  return key && checkKind(scope, "encryptionKey", key, "encryption-key", "an EncryptionKey");
}
