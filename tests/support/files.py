"""Writers for the `read` fixture."""

import io
import zipfile

import duckdb
import openpyxl


def parquet(query):
    return lambda path: duckdb.connect().sql(query).to_parquet(str(path))


def workbook(**sheets):
    def write(path):
        book = openpyxl.Workbook(write_only=True)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(path)

    return write


def edited_workbook(rows, edit):
    """`edit` is given the sheet before it is saved."""

    def write(path):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        edit(book.active)
        book.save(path)

    return write


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()
