"""The clients for one ML workspace and its default storage."""

from functools import cached_property
from typing import Any

from azure.ai.ml import MLClient
from azure.storage.blob import ContainerClient
from azure.storage.fileshare import ShareClient

from publisher.manifest import Manifest
from publisher.sign_in import caller_claims, credential_for

BLOB_STORE = "workspaceblobstore"
BLOB_STORE_URI = f"azureml://datastores/{BLOB_STORE}/paths"
# The storage clients would wait 15 seconds before their first retry.
RETRIES: dict[str, Any] = {"initial_backoff": 1, "increment_base": 2, "random_jitter_range": 1}


class Workspace:
    """Creating one signs in, and fails unless the workspace exists and the caller may see it."""

    def __init__(self, manifest: Manifest) -> None:
        self.manifest = manifest
        self.credential = credential_for(manifest.cloud)
        claims = caller_claims(self.credential, manifest.cloud)
        # Only a person's token has scopes.
        self.caller_is_person = "scp" in claims
        self.caller = str(claims.get("upn") or claims.get("oid"))
        self.ml = MLClient(
            self.credential,
            manifest.subscription_id,
            manifest.resource_group,
            manifest.workspace,
            cloud=manifest.cloud,
            enable_telemetry=False,
            # Without this, the SDK misses a file that fails to upload, and waits for it for ever.
            show_progress=True,
        )
        self.ml.datastores.get(BLOB_STORE)

    @cached_property
    def blobs(self) -> ContainerClient:
        store, credential = self.open(BLOB_STORE)
        url = f"https://{store.account_name}.blob.{store.endpoint}"
        return ContainerClient(url, store.container_name, credential=credential, **RETRIES)

    @cached_property
    def share(self) -> ShareClient:
        """What the studio shows under Notebooks."""
        store, credential = self.open("workspaceworkingdirectory")
        url = f"https://{store.account_name}.file.{store.endpoint}"
        # Azure Files takes a token only with this intent, and only from a holder of a privileged role.
        return ShareClient(url, store.file_share_name, credential=credential, token_intent="backup", **RETRIES)

    def open(self, datastore: str) -> tuple[Any, Any]:
        """A datastore with what it signs in with, which on keyless storage is the caller."""
        store = self.ml.datastores.get(datastore)
        if not hasattr(store.credentials, "account_key"):
            return store, self.credential
        # The public call asks for a SAS, and then drops it because it expects a key.
        secrets: Any = self.ml.datastores._list_secrets(datastore)
        return store, secrets.key
