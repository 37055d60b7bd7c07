import { StorageShare } from "@cdktf/provider-azurerm/lib/storage-share";
import type { Construct } from "constructs";
import { AzureResource } from "../core/azure-resource";
import { checkInteger, checkKind } from "../core/checks";
import { checkProps } from "../core/unknown-props";
import type { IBlobStorage } from "./blob-storage";

export interface FileShareOptions {
  /** @default 100 */
  readonly quotaGb?: number;
}

export interface FileShareProps extends FileShareOptions {
  readonly account: IBlobStorage;
  readonly name: string;
}

/** An Azure Files share, for a `FileShareDatastore`. */
export class FileShare extends AzureResource {
  public readonly kind = "file-share";
  public readonly account: IBlobStorage;
  /** The underlying resource. */
  public readonly resource: StorageShare;

  public constructor(scope: Construct, id: string, props: FileShareProps) {
    checkProps(scope, "FileShareProps", props, id);
    super(scope, id);
    this.account = checkKind(this, "account", props.account, "blob-storage", "BlobStorage");
    this.resource = new StorageShare(this, "Resource", {
      ...this._placeIn(this.account, "fileServices/default/shares", "container", props.name),
      storageAccountId: this.account.resourceId,
      quota: checkInteger(this, "quotaGb", props.quotaGb ?? 100, { min: 1, max: 102400 }),
      lifecycle: this._retained(),
    });
  }
}
