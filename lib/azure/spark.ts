import { SUPPORTED_RUNTIME } from "./dated-facts";

/** A Spark node size, as Synapse names it. */
export enum NodeSize {
  /** 4 cores and 32 GB. */
  SMALL = "Small",
  /** 8 cores and 64 GB. */
  MEDIUM = "Medium",
  /** 16 cores and 128 GB. */
  LARGE = "Large",
  /** 32 cores and 256 GB. */
  XLARGE = "XLarge",
  /** 64 cores and 432 GB. */
  XXLARGE = "XXLarge",
  /** Isolated compute, in a few regions only. */
  XXXLARGE = "XXXLarge",
}

/** A serverless Spark instance type. */
export enum InstanceType {
  /** 4 cores and 32 GB. */
  E4S_V3 = "standard_e4s_v3",
  /** 8 cores and 64 GB. */
  E8S_V3 = "standard_e8s_v3",
  /** 16 cores and 128 GB. */
  E16S_V3 = "standard_e16s_v3",
  /** 32 cores and 256 GB. */
  E32S_V3 = "standard_e32s_v3",
  /** 64 cores and 432 GB. */
  E64S_V3 = "standard_e64s_v3",
}

export interface NodeCapacity {
  readonly cores: number;
  /** The machine's memory. Spark gets less, by an amount that Microsoft does not publish. */
  readonly memoryGb: number;
}

export const NODE_CAPACITY: Readonly<Record<NodeSize, NodeCapacity>> = {
  [NodeSize.SMALL]: { cores: 4, memoryGb: 32 },
  [NodeSize.MEDIUM]: { cores: 8, memoryGb: 64 },
  [NodeSize.LARGE]: { cores: 16, memoryGb: 128 },
  [NodeSize.XLARGE]: { cores: 32, memoryGb: 256 },
  [NodeSize.XXLARGE]: { cores: 64, memoryGb: 432 },
  [NodeSize.XXXLARGE]: { cores: 80, memoryGb: 504 },
};

export const INSTANCE_NODE_SIZE: Readonly<Record<InstanceType, NodeSize>> = {
  [InstanceType.E4S_V3]: NodeSize.SMALL,
  [InstanceType.E8S_V3]: NodeSize.MEDIUM,
  [InstanceType.E16S_V3]: NodeSize.LARGE,
  [InstanceType.E32S_V3]: NodeSize.XLARGE,
  [InstanceType.E64S_V3]: NodeSize.XXLARGE,
};

export const POOL_NODES = { min: 3, max: 200 } as const;
export const AUTO_PAUSE_MINUTES = { min: 5, max: 10080 } as const;
export const ISOLATED_COMPUTE_REGIONS: readonly string[] = [
  "eastus",
  "westus2",
  "southcentralus",
  "usgovarizona",
  "usgovvirginia",
];

export type RuntimeStatus = "supported" | "retired" | "newer" | "malformed";

export function runtimeStatus(version: string): RuntimeStatus {
  const parts = /^(\d+)\.(\d+)$/.exec(version);
  if (parts === null) return "malformed";
  const [major = 0, minor = 0] = SUPPORTED_RUNTIME.split(".").map(Number);
  const order = Number(parts[1]) - major || Number(parts[2]) - minor;
  if (order === 0) return "supported";
  return order < 0 ? "retired" : "newer";
}

/** The top-level keys of a Conda file that Synapse reads or harmlessly drops. */
export const CONDA_KEYS: readonly string[] = ["name", "channels", "dependencies"];

/** Synapse offers a Spark process this much for each core of its node. Microsoft's own components ask for as much. */
export const GB_PER_CORE = 7;

/** Matches the Spark properties that say where in Key Vault a secret is, and so hold only names. */
export const VAULT_REFERENCE_PROPERTY = /\.keyVault\.key\.secret$|\.secret\.keyVault(\.|$)/i;
