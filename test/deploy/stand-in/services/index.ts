import { Behaviours, Route } from "../behaviour";
import { connections } from "./connections";
import { identities } from "./identities";
import { keyVault, keyVaultRoutes } from "./key-vault";
import { machineLearning } from "./machine-learning";
import { managedNetwork } from "./managed-network";
import { mlAssetRoutes, mlAssets } from "./ml-assets";
import { mlDatastores } from "./ml-datastores";
import { mlJobRoutes, mlJobs } from "./ml-jobs";
import { monitor } from "./monitor";
import { network } from "./network";
import { registry, registryRoutes } from "./registry";
import { roleRoutes, roles } from "./roles";
import { storage } from "./storage";
import { subscriptionRoutes } from "./subscription";
import { synapse } from "./synapse";

export const BEHAVIOURS: Behaviours = {
  ...connections,
  ...identities,
  ...keyVault,
  ...machineLearning,
  ...managedNetwork,
  ...mlAssets,
  ...mlDatastores,
  ...mlJobs,
  ...monitor,
  ...network,
  ...registry,
  ...roles,
  ...storage,
  ...synapse,
};

export const ROUTES: readonly Route[] = [
  ...keyVaultRoutes,
  ...mlAssetRoutes,
  ...mlJobRoutes,
  ...registryRoutes,
  ...roleRoutes,
  ...subscriptionRoutes,
];
