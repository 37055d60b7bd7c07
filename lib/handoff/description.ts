import type { AzureCloud } from "../azure/clouds";

/** A literal, or the stack and the name of the Terraform output that has it. */
export type DeployedValue = string | { readonly $output: readonly [stack: string, name: string] };

/**
 * What the hand-off files are made from. It is plain text throughout: where only the deploy knows a name, the text
 * has a placeholder such as `<account>`.
 */
export interface WorkspaceDescription {
  readonly name: string;
  readonly resourceGroup: string;
  readonly subscriptionId: string;
  /** The same three, for publish.py. */
  readonly deployed: Readonly<Record<"name" | "resourceGroup" | "subscriptionId", DeployedValue>>;
  readonly cloud: AzureCloud;
  readonly closed: boolean;
  readonly computes: readonly ComputeDescription[];
  readonly connections: readonly ConnectionDescription[];
  readonly workloads: readonly WorkloadDescription[];
}

export interface ComputeDescription {
  /** What the studio's compute menu calls it. */
  readonly name: string;
  readonly summary: string;
  /** Undefined for a compute that runs no Spark. */
  readonly session?: SessionDescription;
  /** How a smoke job is sent to it. Undefined for a compute that runs no Spark. */
  readonly smoke?: {
    readonly name: DeployedValue;
    readonly resources?: { readonly instance_type: string; readonly runtime_version: string };
    readonly hasIdentity: boolean;
  };
}

/** What a smoke job must be able to do. With "either", some users may write and others only read. */
export type SmokeAccess = "read" | "write" | "either";

export interface SessionDescription {
  /** The fields of the studio's session dialog, then the Spark properties. */
  readonly settings: readonly (readonly [string, string])[];
  readonly conda?: { readonly fileName: string; readonly text: string };
}

export interface ConnectionDescription {
  /** Unique in the workspace, and fit for a file name. */
  readonly name: string;
  /** It ends in a slash. `file://` alone stands for the notebook's working directory. */
  readonly uri: string;
  readonly datastoreUri?: string;
  /** Who the storage sees, as a phrase that follows "as". */
  readonly signsInAs: string;
  /** Whether anyone, a job's identity included, may write. */
  readonly writable: boolean;
  /** What the people who open a notebook may do. Undefined where only jobs have access. */
  readonly people?: "read" | "write" | "some write";
  readonly computes: readonly ComputeDescription[];
  /** What the users and the managed identity may do with it, on each compute that can run a job on it. */
  readonly accessOn: ReadonlyMap<ComputeDescription, { readonly user?: SmokeAccess; readonly managed: SmokeAccess }>;
  /** The value of each placeholder. */
  readonly deployedNames?: Readonly<Record<string, DeployedValue>>;
  readonly vault?: string;
  readonly properties: readonly PropertyDescription[];
  /** The storage whose Hadoop settings this connection decides. A session can reach it in only one way. */
  readonly claim?: { readonly storage: string; readonly credential: string };
  readonly hints: Hints;
}

export interface PropertyDescription {
  readonly key: string;
  /** `{secret}` in it stands for the value of `secret`. */
  readonly value: string;
  readonly secret?: string;
}

/** What to look at after each kind of failure. */
export interface Hints {
  readonly role: string;
  readonly network: string;
  readonly credential?: string;
  readonly vault?: string;
}

/** In the order in which they have to be created. */
export const WORKLOAD_KINDS = ["environment", "data", "component", "job", "schedule"] as const;

export interface WorkloadDescription {
  /** The `az ml` command group that takes its file. */
  readonly kind: (typeof WORKLOAD_KINDS)[number];
  readonly file: string;
  readonly files: readonly HandOffFile[];
}

/** A file at a path below the workspace's folder: text to write, or a user's file to copy. */
export type HandOffFile =
  { readonly path: string; readonly text: string } | { readonly path: string; readonly copyOf: string };

/** The names of the placeholders in a text. */
export function placeholdersIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(/<([a-z_]+)>/g), (match) => match[1] as string))].sort();
}
