import type { TerraformResource } from "cdktf";
import { Companions } from "../core/companion";
import type { IResourceGroup } from "../core/resource-group";
import type { IPrivateNetwork } from "./private-network";

export interface DnsZone {
  readonly resourceId: string;
  readonly link?: TerraformResource;
}

/** What a private endpoint needs from its network. */
export interface EndpointSite {
  /** The network's group. An endpoint must be in the same subscription. */
  readonly group: IResourceGroup;
  /** What changes the subnet. Azure fails an endpoint that is created meanwhile. */
  readonly prerequisites: readonly TerraformResource[];
  /** Undefined where policy writes the records. */
  zone(name: string): DnsZone | undefined;
}

export const endpointSites = new Companions<IPrivateNetwork, EndpointSite>();
