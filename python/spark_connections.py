"""Sets a Spark session up for this workspace's data. Every synth writes this file again.

    data = connect(spark, "name")
    with data.explained():
        frame = spark.read.csv(data.path("folder/file.csv"), header=True)

Secrets are read from Key Vault when connect is called.
"""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from pyspark.sql import SparkSession


class DataAccessError(RuntimeError):
    """Spark could not reach the data. The message says what to look at."""


@dataclass(frozen=True)
class Property:
    """A Hadoop setting. "{secret}" in its value stands for the named Key Vault secret."""

    key: str
    value: str
    secret: str | None = None


@dataclass(frozen=True)
class Connection:
    """One container or folder, and how to sign in to it."""

    name: str
    uri: str
    writable: bool
    hints: dict[str, str] = field(repr=False)
    datastore_uri: str | None = None
    vault: str = ""
    properties: tuple[Property, ...] = ()
    claim: tuple[str, str] | None = field(default=None, repr=False)

    def path(self, relative: str = "") -> str:
        """The URI of a file or folder in the container."""
        return self.uri + relative.lstrip("/")

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turns a storage failure in the block into one that names the role, secret or endpoint."""
        try:
            yield
        except DataAccessError:
            raise
        except Exception as error:
            for kind, symptom in _SYMPTOMS:
                if kind in self.hints and re.search(symptom, str(error)):
                    raise DataAccessError(f"{self.name}: {self.hints[kind]}") from error
            raise


# Synth adds the connections at the end of this file, since Spark ships it alone.
CONNECTIONS: dict[str, Connection] = {}
# publish.py adds the names that only the deploy knows, by connection.
DEPLOYED_NAMES: dict[str, dict[str, str]] = {}

# The first match counts. Storage answers 403 for its firewall, a bad signature and a missing role alike.
_SYMPTOMS = (
    ("network", r"UnknownHost|ConnectException|SocketTimeout|Unable to tunnel|AuthorizationFailure"),
    ("network", r"not authorized to perform this operation\.(?! using)"),
    ("role", r"AuthorizationPermissionMismatch|using this permission"),
    ("credential", r"AADSTS|AuthenticationFailed|failed to authenticate|InvalidAuthenticationInfo"),
    ("role", r"\b40[13],|Forbidden|AccessDenied|Permission denied"),
)


def connect(spark: SparkSession, name: str, **values: str) -> Connection:
    """Sets the session up for a connection, and returns it.

    The keyword arguments fill in names that only the deploy knows, such as account="mylake".
    """
    connection, settings = resolve(spark, name, **values)
    context: Any = spark.sparkContext
    hadoop = context._jsc.hadoopConfiguration()
    if connection.claim is not None:
        storage, credential = connection.claim
        marker = f"ml-spark.credential.{storage}"
        if hadoop.get(marker) not in (None, credential):
            raise DataAccessError(
                f"{name}: this session already reaches {storage} as {hadoop.get(marker)}, and Hadoop takes one "
                "credential for it. Start another session, or read through the connection's datastore_uri."
            )
        settings[marker] = credential
    for key, value in settings.items():
        hadoop.set(key, value)
    return connection


def resolve(spark: SparkSession, name: str, **values: str) -> tuple[Connection, dict[str, str]]:
    """A connection and the Hadoop settings that it needs, which hold secrets. The session stays as it is."""
    if name not in CONNECTIONS:
        raise DataAccessError(f"There is no connection {name!r}. There are: {', '.join(CONNECTIONS)}.")
    given = {key: value for key, value in values.items() if value}
    connection = _completed(CONNECTIONS[name], DEPLOYED_NAMES.get(name, {}) | given)
    return connection, {item.key: _value_of(spark.sparkContext, connection, item) for item in connection.properties}


def _value_of(context: Any, connection: Connection, item: Property) -> str:
    if item.secret is None:
        return item.value
    library = context._jvm.com.microsoft.azure.synapse.tokenlibrary.TokenLibrary
    problem = f"{connection.name}: cannot read the secret {item.secret}."
    try:
        secret = str(library.getSecret(connection.vault, item.secret) or "").strip()
    except TypeError as error:
        raise DataAccessError(f"{problem} This Spark has no token library; use Azure ML's.") from error
    except Exception as error:
        raise DataAccessError(f"{problem} {connection.hints['vault']}") from error
    if item.key.startswith("fs.azure.sas."):
        secret = secret.removeprefix("?")
    if not secret:
        raise DataAccessError(f"{problem} It is empty. Deploy the stack again.")
    return item.value.replace("{secret}", secret)


def _completed(connection: Connection, values: dict[str, str]) -> Connection:
    def value_for(placeholder: re.Match[str]) -> str:
        if not values.get(placeholder[1]):
            raise DataAccessError(
                f"{connection.name}: the {placeholder[1]} name is known only after the deploy. "
                f'Use the copy that publish.py uploads, or pass it to connect, as in {placeholder[1]}="...".'
            )
        return values[placeholder[1]]

    def fill(text: str) -> str:
        return re.sub(r"<([a-z_]+)>", value_for, text)

    on_share = connection.uri == "file://"
    return replace(
        connection,
        uri=f"file://{os.path.abspath('.').rstrip('/')}/" if on_share else fill(connection.uri),
        vault=fill(connection.vault),
        properties=tuple(replace(item, key=fill(item.key)) for item in connection.properties),
        claim=connection.claim and (fill(connection.claim[0]), connection.claim[1]),
        hints={
            kind: re.sub(r"<([a-z_]+)>", lambda found: values.get(found[1], found[0]), hint)
            for kind, hint in connection.hints.items()
        },
    )
