"""Prints the files that the ML SDK would upload from each folder."""

import json
import sys

from azure.ai.ml._utils._asset_utils import get_ignore_file, get_upload_files_from_folder


def uploads_from(folder: str) -> list[str]:
    return sorted(entry[1] for entry in get_upload_files_from_folder(folder, ignore_file=get_ignore_file(folder)))


if __name__ == "__main__":
    print(json.dumps({folder: uploads_from(folder) for folder in sys.argv[1:]}))
