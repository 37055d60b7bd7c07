import type { Rule } from "../../rule";
import { attachedPoolUnreachable } from "./attached-pool-unreachable";
import { attachedPoolWithoutRole } from "./attached-pool-without-role";
import { computeNeverIdles } from "./compute-never-idles";
import { condaKeysIgnored } from "./conda-keys-ignored";
import { packagesBlocked } from "./packages-blocked";
import { packagesNotForLinux } from "./packages-not-for-linux";
import { poolLibrariesTooEarly } from "./pool-libraries-too-early";
import { runtimePinConflict } from "./runtime-pin-conflict";
import { sessionPackagesOff } from "./session-packages-off";
import { sparkPoolSizeInvalid } from "./spark-pool-size-invalid";
import { sparkRuntimeUnsupported } from "./spark-runtime-unsupported";

export const SPARK_RULES: readonly Rule[] = [
  attachedPoolUnreachable,
  attachedPoolWithoutRole,
  computeNeverIdles,
  condaKeysIgnored,
  packagesBlocked,
  packagesNotForLinux,
  poolLibrariesTooEarly,
  runtimePinConflict,
  sessionPackagesOff,
  sparkPoolSizeInvalid,
  sparkRuntimeUnsupported,
];
