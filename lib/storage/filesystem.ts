import type { StorageContainer } from "@cdktf/provider-azurerm/lib/storage-container";
import type { Construct } from "constructs";
import { checkKind } from "../core/checks";
import { checkProps } from "../core/unknown-props";
import { ContainerBase } from "./container";
import type { IContainer } from "./container";
import type { IDataLake } from "./data-lake";

export interface IFilesystem extends IContainer {
  readonly kind: "filesystem";
  readonly account: IDataLake;
}

export interface FilesystemProps {
  readonly account: IDataLake;
  readonly name: string;
}

export interface FilesystemAttributes {
  readonly account: IDataLake;
  readonly name: string;
}

/** What all filesystems share. */
export abstract class FilesystemBase extends ContainerBase implements IFilesystem {
  public readonly kind = "filesystem";
  public readonly account: IDataLake;

  protected constructor(scope: Construct, id: string, account: IDataLake) {
    super(scope, id);
    this.account = checkKind(this, "account", account, "data-lake", "a DataLake; Blob storage has containers");
  }
}

/** A container in a data lake. */
export class Filesystem extends FilesystemBase {
  public static fromAttributes(scope: Construct, id: string, attributes: FilesystemAttributes): IFilesystem {
    checkProps(scope, "FilesystemAttributes", attributes, id);
    return new ExistingFilesystem(scope, id, attributes);
  }

  /** The underlying resource. */
  public readonly resource: StorageContainer;

  public constructor(scope: Construct, id: string, props: FilesystemProps) {
    checkProps(scope, "FilesystemProps", props, id);
    super(scope, id, props.account);
    this.resource = this._createContainer(props.name);
  }
}

class ExistingFilesystem extends FilesystemBase {
  public constructor(scope: Construct, id: string, attributes: FilesystemAttributes) {
    super(scope, id, attributes.account);
    this._importContainer(attributes.name);
  }
}
