export { Access } from "./access/access";
export { adopt } from "./access/adopt";
export type { AdoptOptions } from "./access/adopt";
export type { IEncryptionKey } from "./access/encryption-key";
export { Grant } from "./access/grant";
export { Principal } from "./access/principals";
export { ServicePrincipal } from "./access/service-principal";
export type { IServicePrincipal, ServicePrincipalAttributes, ServicePrincipalProps } from "./access/service-principal";
export { UserAssignedIdentity } from "./access/user-assigned-identity";
export type { IUserAssignedIdentity } from "./access/user-assigned-identity";

export { AzureCloud } from "./azure/clouds";
export { AzureRole, SynapseRole } from "./azure/roles";
export { InstanceType, NodeSize } from "./azure/spark";

export { BootstrapStack } from "./ci/bootstrap-stack";
export type { BootstrapStackProps, PipelineStackOptions } from "./ci/bootstrap-stack";
export type { PipelineIdentity } from "./ci/federated-identity";
export { PipelineIdentities } from "./ci/pipeline-identities";
export type { PipelineIdentitiesProps } from "./ci/pipeline-identities";
export { PipelineTrust } from "./ci/trust";
export type { AzurePipelinesTrustOptions, FederatedSubject, GitHubTrustOptions } from "./ci/trust";

export { AppInsights } from "./core/app-insights";
export type { AppInsightsProps, IAppInsights } from "./core/app-insights";
export type { IAzureResource, ResourceAttributes, ResourceProps } from "./core/azure-resource";
export { AzureStack } from "./core/azure-stack";
export type { AzureStackProps, StateBackend } from "./core/azure-stack";
export { Budget } from "./core/budget";
export type { BudgetProps } from "./core/budget";
export { cafNaming } from "./core/caf-naming";
export type { CafNamingOptions } from "./core/caf-naming";
export { Deployment } from "./core/deployment";
export type { DeploymentOptions, DeploymentProps } from "./core/deployment";
export { ValidationError } from "./core/errors";
export { LogAnalytics } from "./core/log-analytics";
export type { ILogAnalytics, LogAnalyticsProps } from "./core/log-analytics";
export { useNamingConvention } from "./core/naming-convention";
export type { NamedKind, NameRequest, NamingConvention } from "./core/naming-convention";
export { PrincipalType } from "./core/principal";
export type { IPrincipal } from "./core/principal";
export { renamed } from "./core/renamed";
export type { RenameOptions } from "./core/renamed";
export { ResourceGroup } from "./core/resource-group";
export type { IResourceGroup, ResourceGroupAttributes, ResourceGroupProps } from "./core/resource-group";
export type { SafeguardOptions } from "./core/safeguards";
export { SecretValue } from "./core/secret-value";

export { AttachedSparkPool } from "./ml/attached-spark-pool";
export type { AttachedSparkPoolOptions, AttachedSparkPoolProps } from "./ml/attached-spark-pool";
export { BlobDatastore } from "./ml/blob-datastore";
export type { BlobDatastoreProps } from "./ml/blob-datastore";
export type { Connection, ConnectOptions } from "./ml/connection";
export { CpuCluster } from "./ml/cpu-cluster";
export type { CpuClusterOptions, CpuClusterProps } from "./ml/cpu-cluster";
export { DataLakeDatastore } from "./ml/data-lake-datastore";
export type { DataLakeDatastoreProps } from "./ml/data-lake-datastore";
export type { DatastoreProps, IDatastore } from "./ml/datastore";
export type { MlWorkspaceAttributes } from "./ml/existing-workspace";
export { FileShareDatastore } from "./ml/file-share-datastore";
export type { FileShareDatastoreProps } from "./ml/file-share-datastore";
export { MlLinkedService } from "./ml/linked-service";
export type { IMlLinkedService, MlLinkedServiceAttributes, MlLinkedServiceProps } from "./ml/linked-service";
export { ManagedNetworkMode } from "./ml/managed-network";
export type { OutboundEndpointOptions, OutboundRules, ServiceTagOptions } from "./ml/outbound-rules";
export { ServerlessSpark } from "./ml/serverless-spark";
export type { ServerlessSparkOptions } from "./ml/serverless-spark";
export type { SparkSession, SparkSessionOptions } from "./ml/session";
export type { ISparkCompute } from "./ml/spark-compute";
export { MlWorkspace } from "./ml/workspace";
export type { IMlWorkspace } from "./ml/workspace-base";
export type { MlWorkspaceProps } from "./ml/workspace-props";

export type { DataPlaneAttributes } from "./network/data-plane";
export { EndpointApproval } from "./network/network-target";
export type { INetworkTarget, NetworkTargetAttributes, NetworkTargetOptions } from "./network/network-target";
export { NetworkAccess } from "./network/network-access";
export { PrivateNetwork } from "./network/private-network";
export type {
  IPrivateNetwork,
  PrivateNetworkAttributes,
  PrivateNetworkOptions,
  PrivateNetworkProps,
} from "./network/private-network";

export { AccountKeyCredential } from "./secrets/account-key-credential";
export type { AccountKeyCredentialProps } from "./secrets/account-key-credential";
export type { CredentialProps, HadoopProperty, ICredential } from "./secrets/credential";
export { EncryptionKey } from "./secrets/encryption-key";
export type { EncryptionKeyAttributes, EncryptionKeyProps } from "./secrets/encryption-key";
export { KeyVault } from "./secrets/key-vault";
export type { IKeyVault, KeyVaultAttributes, KeyVaultProps } from "./secrets/key-vault";
export { SasCredential } from "./secrets/sas-credential";
export type { SasCredentialProps } from "./secrets/sas-credential";
export { Secret } from "./secrets/secret";
export type { SecretOptions, SecretProps } from "./secrets/secret";
export { ServicePrincipalCredential } from "./secrets/service-principal-credential";
export type { ServicePrincipalCredentialProps } from "./secrets/service-principal-credential";

export { BlobContainer } from "./storage/blob-container";
export type { BlobContainerAttributes, BlobContainerProps, IBlobContainer } from "./storage/blob-container";
export { BlobStorage } from "./storage/blob-storage";
export type { BlobStorageAttributes, BlobStorageProps, IBlobStorage } from "./storage/blob-storage";
export type { IContainer } from "./storage/container";
export type { IGrantableData, WriteOptions } from "./storage/data-grants";
export { DataLake } from "./storage/data-lake";
export type { DataLakeAttributes, DataLakeProps, IDataLake } from "./storage/data-lake";
export { FileShare } from "./storage/file-share";
export type { FileShareOptions, FileShareProps } from "./storage/file-share";
export { Filesystem } from "./storage/filesystem";
export type { FilesystemAttributes, FilesystemProps, IFilesystem } from "./storage/filesystem";
export { Folder } from "./storage/folder";
export type { FolderProps, IFolder, IFolderParent } from "./storage/folder";
export type { LifecycleRuleOptions } from "./storage/lifecycle-rules";
export { SharedFilesystem } from "./storage/shared-filesystem";
export type { ISharedFilesystem, SharedFilesystemOptions, SharedFilesystemProps } from "./storage/shared-filesystem";
export { Replication } from "./storage/storage-account";
export type { IStorageAccount, StorageAccountProps } from "./storage/storage-account";

export type { SynapseWorkspaceAttributes } from "./synapse/existing-workspace";
export type { LinkedService } from "./synapse/linked-services";
export { ManagedPrivateEndpoint } from "./synapse/managed-private-endpoint";
export type { ManagedPrivateEndpointProps } from "./synapse/managed-private-endpoint";
export { SparkPool } from "./synapse/spark-pool";
export type { ISparkPool, SparkPoolAttributes, SparkPoolOptions, SparkPoolProps } from "./synapse/spark-pool";
export type { CountRange } from "./synapse/spark-settings";
export { SynapseWorkspace } from "./synapse/workspace";
export type { SynapseWorkspaceProps } from "./synapse/workspace";
export type { ISynapseWorkspace } from "./synapse/workspace-base";

export type { JobInput, JobOutput, JobParameter, StepOutput } from "./workloads/bindings";
export { DataAsset, TableFormat } from "./workloads/data-asset";
export type { DataAssetProps } from "./workloads/data-asset";
export { DataPath, DataType } from "./workloads/data-path";
export type { DataPathOptions } from "./workloads/data-path";
export { MlEnvironment } from "./workloads/environment";
export type { MlEnvironmentProps } from "./workloads/environment";
export type { JobOptions } from "./workloads/job";
export { JobIdentity } from "./workloads/job-access";
export type { JobAccessOptions } from "./workloads/job-access";
export { Pipeline } from "./workloads/pipeline";
export type { PipelineProps } from "./workloads/pipeline";
export type { PipelineStep, SparkStepOptions, StepOptions, TrainingStepOptions } from "./workloads/pipeline-steps";
export { Schedule } from "./workloads/schedule";
export type { ScheduleProps } from "./workloads/schedule";
export type { JobSessionOptions, ScriptOptions, SparkCodeOptions } from "./workloads/spark-code";
export { SparkComponent } from "./workloads/spark-component";
export type { SparkComponentProps } from "./workloads/spark-component";
export { SparkJob } from "./workloads/spark-job";
export type { SparkJobProps } from "./workloads/spark-job";
export { Frequency } from "./workloads/trigger";
export type { Recurrence } from "./workloads/trigger";
export type { WorkloadOptions } from "./workloads/workload";

export type { AccessFilter } from "./policy/reach/filter";
export type { AccessLink, AccessRow } from "./policy/reach/table";
export { analyzeAccess, checkTerraform } from "./policy/api";
export type { InputOptions } from "./policy/api";
export type { VariableInput } from "./policy/input/variables";
export { PolicyInputError } from "./policy/errors";
export type { CheckReport, Finding, SuppressedFinding, UnknownResult } from "./policy/findings";
export type { CustomRule, Pack, PolicyOptions, PolicyResource, Suppression } from "./policy/options";
export type { Verdict } from "./policy/reach/analysis";
export { formatAccess, formatFindings } from "./policy/report/text";
export type { Severity } from "./policy/rule";

export { checkApp, enforcePolicy } from "./validation/enforce";
export { suppress } from "./validation/suppress";
export type { SuppressOptions } from "./validation/suppress";
