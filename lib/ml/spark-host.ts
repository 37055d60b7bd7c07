import { Companions } from "../core/companion";
import type { IPrincipal } from "../core/principal";
import type { INetworkTarget } from "../network/network-target";
import type { SessionLimits, SparkSessionOptions } from "./session";
import type { ISparkCompute } from "./spark-compute";

/** What jobs and connections need from the compute that they run on. */
export interface SparkHost {
  readonly sessionOptions: SparkSessionOptions;
  readonly limits: SessionLimits;
  /** Gives the compute's nodes a path to a target, or refuses. */
  reach(target: INetworkTarget): void;
  /** Gives a principal what every session on the compute needs, whichever data it reads. */
  admit(principal: IPrincipal): void;
}

export const sparkHosts = new Companions<ISparkCompute, SparkHost>();
