import { BlockList } from "node:net";
import { Cloud } from "./cloud";
import { Json } from "./http";
import { connectionsOf } from "./services/connections";
import { Resource } from "./store";

/** Whether the `networkAcls` of a vault or storage account let the caller in. A rule is one address or a CIDR block. */
export function aclsAdmitCaller({ caller }: Cloud, networkAcls: Json): boolean {
  const list = new BlockList();
  for (const { value } of networkAcls?.ipRules ?? []) {
    const [address = "", prefix = "32"] = value.split("/");
    list.addSubnet(address, Number(prefix));
  }
  return networkAcls?.defaultAction !== "Deny" || list.check(caller.address);
}

export function rangeAdmitsCaller({ caller }: Cloud, start: string, end: string): boolean {
  const list = new BlockList();
  list.addRange(start, end);
  return list.check(caller.address);
}

/** A deployer inside the network gets in once the target has a private endpoint there. */
export function deployerHasPrivateRoute(cloud: Cloud, target: Resource, subResource: string): boolean {
  return (
    cloud.deployerOnPrivateNetwork &&
    connectionsOf(cloud, target).some(
      ({ properties, subResource: connected }) =>
        cloud.store.find(properties.privateEndpoint.id) &&
        connected === subResource &&
        properties.privateLinkServiceConnectionState.status === "Approved",
    )
  );
}
