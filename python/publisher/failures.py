"""Turns the SDKs' errors into sentences that name the missing role or network path."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from azure.core.exceptions import (
    AzureError,
    ClientAuthenticationError,
    HttpResponseError,
    ServiceRequestError,
    ServiceResponseError,
)

from publisher.manifest import Manifest

STORAGE_ROLES = {"blob": "Storage Blob Data Contributor", "file": "Storage File Data Privileged Contributor"}
NEW_ROLE = "A new role can take ten minutes to work."


class PublishError(Exception):
    """A failure whose message already says what to do."""


def explain(error: BaseException, manifest: Manifest) -> str:
    chain = list(causes_of(error))
    own = next((cause for cause in chain if isinstance(cause, PublishError)), None)
    from_azure = next((cause for cause in chain if isinstance(cause, AzureError) and is_about_a_call(cause)), None)
    return str(own or (from_azure and advice_on(from_azure, manifest)) or summary_of(error))


def causes_of(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def is_about_a_call(error: AzureError) -> bool:
    """The ML SDK's own errors are AzureErrors too."""
    return isinstance(error, HttpResponseError | ServiceRequestError | ServiceResponseError)


def advice_on(error: AzureError, manifest: Manifest) -> str | None:
    if not isinstance(error, HttpResponseError):
        host = re.search(r"host='([^']+)'", str(error))
        return (
            f"The connection to {host[1] if host else 'Azure'} failed. Run this again. If it has only a private "
            f"endpoint, run this where that can be resolved and reached. ({summary_of(error)})"
        )
    response: Any = error.response
    host_name = "" if response is None else urlsplit(response.request.url).netloc
    if isinstance(error, ClientAuthenticationError) and not re.match(r"management\.|\w+\.(blob|file)\.", host_name):
        return f"Signing in failed. Run `az login`, or set Terraform's ARM_ variables. ({summary_of(error)})"
    status = error.status_code or 0
    if status == 429 or status >= 500:
        return f"{host_name} kept answering {status}. Run this again later."
    account, _, rest = str(host_name).partition(".")
    service = rest.partition(".")[0]
    if service in STORAGE_ROLES:
        return advice_on_storage(response.headers.get("x-ms-error-code"), account, service)
    if status == 403 and re.search(r"private ?(link|endpoint)|public (network )?access|IP address", str(error), re.I):
        return f"The workspace {manifest.workspace} does not admit this network. Run this from one that it does."
    if status == 403:
        return f"You need AzureML Data Scientist on the workspace {manifest.workspace}. {NEW_ROLE}"
    if status == 404 and re.search(r"(Resource|ResourceGroup|ParentResource)NotFound", str(error)):
        return f"{summary_of(error)} Deploy the stack first, and check that you are signed in to its tenant."
    return None


def advice_on_storage(code: str | None, account: str, service: str) -> str | None:
    if code == "AuthorizationPermissionMismatch":
        return f"You need {STORAGE_ROLES[service]} on the storage account {account}. {NEW_ROLE}"
    if code == "AuthorizationFailure":
        return (
            f"The firewall of the storage account {account} does not admit this network. "
            f"Run this from an allowed address, or through its private endpoint for {service}."
        )
    if code == "KeyBasedAuthenticationNotPermitted":
        return f"The keys of the storage account {account} are off. Set keylessStorage on the workspace, and deploy."
    if code == "AuthenticationFailed":
        return f"The workspace has an old key of the storage account {account}. Run `az ml workspace sync-keys`."
    return None


def summary_of(error: BaseException) -> str:
    text = " ".join(re.sub(r"\x1b\[[\d;]*m", "", str(error)).split()) or type(error).__name__
    return re.sub(r"sig=[^&\s]+", "sig=...", text)[:600]
