"""The warnings that stopped a build, as a file that becomes accepted_warnings once each row has a reason."""

import csv
import json

from bondindex.locations import REVIEW_FILE, output_folder
from bondindex.publishing.distribution import as_text


def write(warnings: str) -> str:
    """Takes the rows as JSON, and returns a line for the build's output."""
    rows, path = json.loads(warnings), output_folder() / REVIEW_FILE
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(rows[0])
        writer.writerows(map(as_text, row.values()) for row in rows)
    return (
        f"ERROR The warnings that stopped it are in {path}, the largest effect first. Mend the data, or give a row its "
        "reason and add it to accepted_warnings.csv in the data folder."
    )
