"""The Spark job that `publish.py --smoke` submits. It tries each connection, and writes a line of JSON about each."""

import argparse
import json
import re
import uuid
from collections import deque
from typing import Any

from pyspark.sql import SparkSession

from spark_connections import Connection, DataAccessError, resolve

MOST_ENTRIES = 200
# The drivers would otherwise try a closed endpoint for many minutes.
QUICK_FAILURE = {"fs.azure.io.retry.max.retries": "2"}


class Probe:
    """One connection on a file system of its own, since a session's holds one credential for each account."""

    def __init__(self, spark: SparkSession, connection: Connection, settings: dict[str, str]) -> None:
        context: Any = spark.sparkContext
        hadoop = context._jvm.org.apache.hadoop
        configuration = hadoop.conf.Configuration(context._jsc.hadoopConfiguration())
        for key, value in (QUICK_FAILURE | settings).items():
            configuration.set(key, value)
        self.root = hadoop.fs.Path(connection.uri)
        # Spark skips files whose names start with an underscore.
        self.own_file = hadoop.fs.Path(connection.path(f"_ml-spark-smoke-{uuid.uuid4().hex}"))
        self.files = hadoop.fs.FileSystem.newInstance(self.root.toUri(), configuration)

    def read(self) -> str:
        path = self.some_file()
        if path is None:
            return "listed; found no file to read"
        self.first_byte(path)
        return "listed, read"

    def write(self) -> str:
        stream = self.files.create(self.own_file, False)
        try:
            stream.write(ord("x"))
            stream.close()
            self.files.listStatusIterator(self.root).hasNext()
            if self.first_byte(self.own_file) != ord("x"):
                raise DataAccessError("A file was written, and came back with other content.")
        finally:
            is_removed = self.files.delete(self.own_file, False)
        if not is_removed:
            raise DataAccessError(f"{self.own_file.toString()} was written, and could not be removed.")
        return "listed, read, wrote, removed"

    def some_file(self) -> Any:
        folders, seen = deque([self.root]), 0
        while folders and seen < MOST_ENTRIES:
            entries = self.files.listStatusIterator(folders.popleft())
            while seen < MOST_ENTRIES and entries.hasNext():
                entry, seen = entries.next(), seen + 1
                if entry.isDirectory():
                    folders.append(entry.getPath())
                elif entry.getLen() > 0:
                    return entry.getPath()
        return None

    def first_byte(self, path: Any) -> int:
        stream = self.files.open(path)
        try:
            return int(stream.read())
        finally:
            stream.close()


def attempt(spark: SparkSession, name: str, access: str) -> str:
    connection, settings = resolve(spark, name)
    with connection.explained():
        probe = Probe(spark, connection, settings)
    try:
        if access != "read":
            with connection.explained():
                return probe.write()
    except DataAccessError:
        # Where only some of the users may write, the caller may be one of the others.
        if access == "write":
            raise
    with connection.explained():
        return probe.read() + ("" if access == "read" else "; may not write")


def result_of(spark: SparkSession, name: str, access: str) -> dict[str, object]:
    try:
        return {"connection": name, "passed": True, "detail": attempt(spark, name, access)}
    except DataAccessError as error:
        detail = str(error).removeprefix(f"{name}: ")
    except Exception as error:
        # A Java error's first line says only that a call failed, and a URL in it may carry a SAS.
        lines = [line for line in str(error).splitlines() if not line.startswith("An error occurred while calling")]
        detail = re.sub(r"sig=[^&\s]+", "sig=...", lines[0].lstrip(": ") if lines else type(error).__name__)[:500]
    return {"connection": name, "passed": False, "detail": detail}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--report", required=True, help="the folder to write the results to")
    parser.add_argument("checks", nargs="+", metavar="CONNECTION=read|write|either")
    options = parser.parse_args()
    spark = SparkSession.builder.getOrCreate()

    results = [result_of(spark, *check.split("=")) for check in options.checks]
    lines = [json.dumps(result) for result in results]
    print("\n".join(lines))
    frame = spark.createDataFrame([(line,) for line in lines], "value string")
    frame.coalesce(1).write.mode("overwrite").text(options.report)
    if not all(result["passed"] for result in results):
        raise SystemExit("Not every connection works.")


if __name__ == "__main__":
    main()
