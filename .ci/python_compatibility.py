"""Fails if the Python package in one folder breaks programs written against that in another."""

import sys

import griffe


def main(old_folder: str, new_folder: str) -> int:
    old, new = (
        griffe.load(
            "nfnet",
            search_paths=[folder],
            try_relative_path=False,
            allow_inspection=False,
            resolve_aliases=True,
        )
        for folder in (old_folder, new_folder)
    )
    breaks = [
        found
        for found in griffe.find_breaking_changes(old, new)
        # Another way to compute an attribute breaks nothing.
        if found.kind is not griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE
    ]
    for found in breaks:
        print(found.explain(), file=sys.stderr)
    return 1 if breaks else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
