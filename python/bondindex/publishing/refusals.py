"""A publishing step's refusal as a row, which the model's raise_refusal hook turns into a plain error."""

from collections.abc import Callable

import duckdb
import pyarrow as pa

from bondindex.publishing import PublishingError


def or_refusal(step: Callable[[], pa.Table]) -> pa.Table:
    try:
        table = step()
    except PublishingError as error:
        return pa.table({"refusal": [str(error)]})
    except duckdb.OutOfMemoryException as error:
        return pa.table({"refusal": [str(error).splitlines()[0]]})  # the macro report_build adds the mend
    except OSError as error:
        return pa.table(
            {"refusal": [f"{error}. Is the disk full, or the folder read-only? Mend that and build again."]}
        )
    return table.append_column("refusal", pa.nulls(table.num_rows, pa.string()))
