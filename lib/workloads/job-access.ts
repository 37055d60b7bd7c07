import type { IConstruct } from "constructs";
import { Access } from "../access/access";
import { checkSameCloud } from "../core/azure-resource";
import { checkConstruct, checkEnum, checkFlags, checkLiteral } from "../core/checks";
import { invalidValue, ValidationError } from "../core/errors";
import { checkPrincipal } from "../core/principal";
import type { IPrincipal } from "../core/principal";
import { datastoreFor } from "../ml/connection-datastore";
import type { CpuCluster } from "../ml/cpu-cluster";
import { grantDefaultStorage } from "../ml/default-storage";
import { reachFromWorkspace } from "../ml/paths";
import type { ISparkCompute } from "../ml/spark-compute";
import { sparkHosts } from "../ml/spark-host";
import type { IMlWorkspace } from "../ml/workspace-base";
import { checkCredentialOpens } from "../secrets/credential";
import type { SasCredential } from "../secrets/sas-credential";
import { grantPlace } from "../storage/data-place";
import type { DataPath } from "./data-path";
import { checkList, checkText } from "./text";

/** Who a job reads and writes data as. */
export enum JobIdentity {
  /** Whoever submits it. */
  USER = "user_identity",
  /** The compute's identity. */
  MANAGED = "managed",
}

/** Who may submit a job, and who it runs as. */
export interface JobAccessOptions {
  /**
   * Who submits it. They get the workspace, and with `JobIdentity.USER` its data too.
   *
   * @default - nobody, which only `JobIdentity.MANAGED` allows
   */
  readonly users?: readonly IPrincipal[];
  /**
   * Who the job runs as.
   *
   * @default JobIdentity.USER
   */
  readonly identity?: JobIdentity;
}

/** Grants a job access to a container, and returns the URI of the container's root. @internal */
export type OpenData = (data: DataPath, access: Access) => string;

/** @internal */
export interface JobAccess {
  readonly identity: JobIdentity;
  readonly open: OpenData;
}

/** @internal */
export function sparkAccess(scope: IConstruct, compute: ISparkCompute, options: JobAccessOptions): JobAccess {
  const { identity, users } = admit(scope, compute, options);
  // Code and logs go through the default storage, even for a job without data.
  sparkHosts.of(compute).reach(compute.workspace);
  return {
    identity,
    open({ container, folder, options: route }, access) {
      const { connectionName: name, credential, datastore: wanted } = route;
      const { datastore } = compute.connect(folder ?? container, {
        credential,
        datastore: wanted,
        name,
        users,
        access,
      });
      return datastore?.uri ?? literalUri(scope, container.uri);
    },
  };
}

/** @internal */
export function clusterAccess(scope: IConstruct, cluster: CpuCluster, options: JobAccessOptions): JobAccess {
  const { identity, users } = admit(scope, cluster, options);
  return {
    identity,
    open(data, access) {
      const root = registerData(scope, cluster.workspace, data, access);
      reachFromWorkspace(cluster.workspace, scope, data.container.account);
      if (data.options.credential !== undefined) return root;
      for (const caller of identity === JobIdentity.USER ? users : [cluster.identity]) {
        grantPlace(data, caller, access);
      }
      return root;
    },
  };
}

/** The root of a container for readers other than Spark, to whom only a datastore can bring a credential. @internal */
export function registerData(scope: IConstruct, workspace: IMlWorkspace, data: DataPath, access: Access): string {
  const { container } = data;
  const { credential, datastore: wanted = true, connectionName: name } = data.options;
  checkFlags(scope, data.options, "datastore");
  checkSameCloud(scope, workspace, container);
  if (name !== undefined) checkText(scope, "connectionName", name);
  if (credential !== undefined) {
    checkCredentialOpens(scope, checkConstruct(scope, "credential", credential, "a credential"), container);
    if (credential.kind === "sas" && access === Access.READ_WRITE && (credential as SasCredential).access !== access) {
      const problem = `An output uses ${credential.node.path}, which is a read-only SAS.`;
      throw new ValidationError(scope, problem, "set access: Access.READ_WRITE on the credential.");
    }
  }
  const datastore = datastoreFor(scope, { workspace, data: container, credential, name }, wanted);
  if (credential === undefined) return datastore?.uri ?? literalUri(scope, container.uri);
  if (datastore === undefined) {
    const problem = `${container.node.path} has a credential but no datastore, and only Spark can use it that way.`;
    throw new ValidationError(scope, problem, "allow the datastore, or remove the credential.");
  }
  if ("servicePrincipal" in credential) grantPlace(data, credential.servicePrincipal as IPrincipal, access);
  return datastore.uri;
}

/** @internal */
export function literalUri(scope: IConstruct, uri: string): string {
  return checkLiteral(scope, "The account's or container's name", uri, "no datastore stands for it in the job file");
}

/** Lets the users submit. Returns the identity, and those of them who need the data. */
function admit(
  scope: IConstruct,
  compute: ISparkCompute | CpuCluster,
  options: JobAccessOptions,
): { identity: JobIdentity; users: readonly IPrincipal[] } {
  const identity = checkEnum(scope, "identity", options.identity ?? JobIdentity.USER, JobIdentity);
  const users = checkList(scope, "users", options.users).map((user) => checkPrincipal(scope, "a user", user));
  if (identity === JobIdentity.USER && users.length === 0) {
    const fix = "pass users: [Principal.group(objectId)], or identity: JobIdentity.MANAGED.";
    throw invalidValue(scope, "users", options.users, "at least one principal, since the job runs as its user", fix);
  }
  if (identity === JobIdentity.MANAGED) {
    if (compute.identity === undefined) {
      const problem = `identity is MANAGED, but ${compute.node.path} has no identity to run as.`;
      const fix = "set serverlessSpark: { identity } on the workspace, with a UserAssignedIdentity.";
      throw new ValidationError(scope, problem, fix);
    }
    grantDefaultStorage(compute.workspace, compute.identity);
  }
  for (const user of users) compute.workspace.grantUse(user);
  // A job may touch no connection, and still writes its logs.
  if (identity === JobIdentity.USER && compute.kind !== "cpu-cluster") users.forEach(sparkHosts.of(compute).admit);
  return { identity, users: identity === JobIdentity.USER ? users : [] };
}
