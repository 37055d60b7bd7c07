"""Signs in as Terraform would: from its ARM_ variables, or else as `az login` did."""

import base64
import json
import os
from pathlib import Path
from typing import Any
from urllib.request import Request, urlopen

from azure.core.credentials import TokenCredential
from azure.identity import (
    AzureAuthorityHosts,
    AzureCliCredential,
    AzurePipelinesCredential,
    ClientAssertionCredential,
    ClientSecretCredential,
)

from publisher.failures import PublishError

# The sign-in host, Resource Manager, and the audience of a federated token.
CLOUDS = {
    "AzureCloud": (AzureAuthorityHosts.AZURE_PUBLIC_CLOUD, "management.azure.com", "AzureADTokenExchange"),
    "AzureUSGovernment": (
        AzureAuthorityHosts.AZURE_GOVERNMENT,
        "management.usgovcloudapi.net",
        "AzureADTokenExchangeUSGov",
    ),
    "AzureChinaCloud": (AzureAuthorityHosts.AZURE_CHINA, "management.chinacloudapi.cn", "AzureADTokenExchangeChina"),
}


def credential_for(cloud: str) -> TokenCredential:
    authority, _, audience = CLOUDS[cloud]
    tenant, client = os.getenv("ARM_TENANT_ID"), os.getenv("ARM_CLIENT_ID")
    if not tenant or not client:
        return AzureCliCredential(process_timeout=60)
    if secret := os.getenv("ARM_CLIENT_SECRET"):
        return ClientSecretCredential(tenant, client, secret, authority=authority)
    if os.getenv("ARM_USE_OIDC", "").lower() not in ("true", "1"):
        return AzureCliCredential(process_timeout=60)
    if connection := os.getenv("ARM_ADO_PIPELINE_SERVICE_CONNECTION_ID"):
        return AzurePipelinesCredential(
            tenant_id=tenant,
            client_id=client,
            service_connection_id=connection,
            system_access_token=os.getenv("SYSTEM_ACCESSTOKEN", ""),
            authority=authority,
        )
    return ClientAssertionCredential(tenant, client, lambda: oidc_token(audience), authority=authority)


def oidc_token(audience: str) -> str:
    if token := os.getenv("ARM_OIDC_TOKEN"):
        return token
    if path := os.getenv("ARM_OIDC_TOKEN_FILE_PATH"):
        return Path(path).read_text(encoding="utf-8").strip()
    url, bearer = os.getenv("ACTIONS_ID_TOKEN_REQUEST_URL"), os.getenv("ACTIONS_ID_TOKEN_REQUEST_TOKEN")
    if not url or not bearer:
        raise PublishError("ARM_USE_OIDC is set, and there is no token. On GitHub, give the job `id-token: write`.")
    request = Request(f"{url}&audience=api://{audience}", headers={"Authorization": f"Bearer {bearer}"})
    with urlopen(request, timeout=60) as response:
        return str(json.load(response)["value"])


def caller_claims(credential: TokenCredential, cloud: str) -> dict[str, Any]:
    """What the caller's token says about them."""
    payload = credential.get_token(f"https://{CLOUDS[cloud][1]}/.default").token.split(".")[1]
    return dict(json.loads(base64.urlsafe_b64decode(payload + "==")))
