import { AzureResource } from "../core/azure-resource";
import type { IAzureResource, ResourceAttributes } from "../core/azure-resource";
import { Inbound } from "./inbound";
import type { NetworkAccess } from "./network-access";

/** Who approves a connection from a managed network. Until then it is pending and carries nothing. */
export enum EndpointApproval {
  /** The deploy approves exactly the connections that it created. */
  AUTOMATIC = "automatic",
  /** The target's owner does. The stack outputs what to approve. */
  MANUAL = "manual",
}

/** A resource that can be closed to the internet and reached through private endpoints. */
export interface INetworkTarget extends IAzureResource {
  /** Whether it refuses addresses that it does not know, which include those of Spark nodes. */
  readonly closed: boolean;
  readonly endpointApproval: EndpointApproval;
}

export interface NetworkTargetOptions {
  /** @default NetworkAccess.open() */
  readonly networkAccess?: NetworkAccess;
  /** @default EndpointApproval.AUTOMATIC */
  readonly endpointApproval?: EndpointApproval;
}

export interface NetworkTargetAttributes extends ResourceAttributes {
  /**
   * How the resource is set up, since synth cannot look. Nothing about it is changed, and no endpoint is added.
   *
   * @default NetworkAccess.open()
   */
  readonly networkAccess?: NetworkAccess;
  /** @default EndpointApproval.AUTOMATIC */
  readonly endpointApproval?: EndpointApproval;
}

/** The base of storage accounts, vaults and workspaces. */
export abstract class NetworkTarget extends AzureResource implements INetworkTarget {
  public get closed(): boolean {
    return Inbound.of(this).exposure !== "open";
  }

  public get endpointApproval(): EndpointApproval {
    return Inbound.of(this).approval;
  }
}
