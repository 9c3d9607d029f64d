"""What a workbook holds beyond its cells: formulas, totals, merges and hidden rows."""

import io
import re
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from verify.oracle.reading.chains import read_chain_file
from verify.oracle.reading.vectors import read_file

P = [Fraction(1, 10), Fraction(1, 5), Fraction(2, 5)]
COLUMN = [["p"], [0.1], [0.2], [0.4]]
LABELLED = [["name", "p"], ["a", 0.1], ["b", 0.2], ["c", 0.4]]
STEPS = [["up", "down"], [1, "=1-A2"], [0.75, "=1-A3"]]


def workbook(rows, saved=(), *, stale=False, edit=lambda sheet: None):
    """`saved` has the value that each formula is stored with, which openpyxl cannot write.

    A `stale` workbook asks to be calculated when it is opened, as those of XlsxWriter do.
    """
    book, plain, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.calculation.fullCalcOnLoad = True if stale else None
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(plain)
    values = iter(saved)

    def with_value(cell):
        value = next(values)
        kind = ' t="str"' if isinstance(value, str) else ""
        return f"{cell[1]}{kind}>{cell[2]}<v>{value}</v>"

    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            xml = source.read(name).decode()
            formula = r'(<c r="\w+")>(<f>[^<]*</f>)(?:<v ?/>|<v></v>)'
            target.writestr(name, re.sub(formula, with_value, xml))
    return edited.getvalue()


def test_formulas_that_were_never_calculated_are_refused():
    with pytest.raises(ValueError, match=r"line 2: .*'=1-A2' was never calculated"):
        read_chain_file(workbook(STEPS, [0, 0], stale=True), rates=False)


def test_saved_values_of_formulas_count():
    for saved, stale in (([0, 0.25], True), ([0, 0], False)):
        assert read_chain_file(workbook(STEPS, saved, stale=stale), rates=False)[0].down == saved


@pytest.mark.parametrize("formula", ["=1/3", "=A2*3", "=$A$2+0.2"])
def test_a_zero_that_arithmetic_contradicts_is_refused(formula):
    with pytest.raises(ValueError, match=r"line 4: .*never calculated"):
        read_file(workbook([["p"], [0.1], ["=1/2"], [formula]], [0.5, 0], stale=True))


def test_a_zero_that_cannot_be_checked_is_a_doubt():
    _, reading = read_file(workbook([["p"], ["=1/2"], ["=EXP(-1)"]], [0.5, 0], stale=True))
    assert "the 0 that is saved for the formula in 'A3'" in reading.doubts[0]


@pytest.mark.parametrize("saved", ["", 0])
def test_a_formula_in_a_column_that_is_not_needed_does_no_harm(saved):
    rows = [["p", "flag"], [0.1, '=IF(A2>0.5,"x","")'], [0.2], [0.4]]
    assert read_file(workbook(rows, [saved], stale=True))[0] == P


def test_an_uncalculated_column_is_not_passed_over_for_another():
    rows = [["risk", "share"], ["=B2/2", 0.4], ["=B3/2", 0.6]]
    with pytest.raises(ValueError, match="several candidate"):
        read_file(workbook(rows, [0, 0], stale=True))


@pytest.mark.parametrize("gap", [[], [[]]])
@pytest.mark.parametrize(
    "formula",
    [
        "=AVERAGE(A2:A4)",
        "=SUBTOTAL(109,$A$2:$A$4)",
        "=ROUND(SUM(Sheet!A2:A4)/3,1)",
        "=sum(a2:a4)",
        "=A2+A3+A4",
        "=SUM(Table1[p])",
        "=MAX(chances)",
    ],
)
def test_a_last_formula_on_its_whole_column_is_left_out(formula, gap):
    def name_the_column(sheet):
        sheet.parent.defined_names.add(DefinedName("chances", attr_text="Sheet!$A$2:$A$4"))

    p, reading = read_file(workbook([*COLUMN, *gap, [formula]], [0.7], edit=name_the_column))
    assert p == P and f"the row in line {5 + len(gap)}, which sums up" in reading.account


@pytest.mark.parametrize("formula", ["=1-SUM(A2:A4)", "=A4-0.1", "=SUM(Other!A2:A4)"])
def test_another_last_formula_is_data(formula):
    assert read_file(workbook([*COLUMN, [formula]], [0.3]))[0] == [*P, Fraction(3, 10)]


def test_the_total_row_of_a_table_is_left_out():
    def add_table(sheet):
        sheet.add_table(Table(displayName="Table1", ref="A1:B5", totalsRowCount=1))

    p, reading = read_file(workbook([*LABELLED, ["Ergebnis", 0.5]], edit=add_table))
    assert p == P and "the row in line 5" in reading.account


@pytest.mark.parametrize("line", [2, 3])
def test_an_empty_cell_in_a_single_column_is_refused(line):
    with pytest.raises(ValueError, match=f"line {line}: the cell is empty"):
        read_file(workbook([*COLUMN[: line - 1], [None], *COLUMN[line - 1 :]]))


def test_a_blank_row_under_what_may_be_a_title_is_a_doubt():
    p, reading = read_file(workbook([["Back steps"], [], *COLUMN[1:]]))
    assert p == P and reading.doubts == ["line 2 was skipped, but it may mark an empty cell"]


def test_a_total_need_not_have_been_calculated():
    assert read_file(workbook([*LABELLED, [None, "=SUM(B2:B4)"]], [0], stale=True))[0] == P


@pytest.mark.parametrize(("rows", "cells"), [(COLUMN, "A3:A4"), (LABELLED, "B2:B3")])
def test_a_value_that_is_merged_over_rows_is_refused(rows, cells):
    with pytest.raises(ValueError, match="merged over several rows"):
        read_file(workbook(rows, edit=lambda sheet: sheet.merge_cells(cells)))


def test_merged_labels_do_no_harm():
    assert read_file(workbook(LABELLED, edit=lambda sheet: sheet.merge_cells("A2:A3")))[0] == P


@pytest.mark.parametrize("rows", [COLUMN, LABELLED])
def test_a_hidden_row_is_read_with_a_note(rows):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    p, reading = read_file(workbook(rows, edit=hide))
    assert p == P and reading.doubts == ["the hidden row 3 was read with the others"]


@pytest.mark.parametrize("rows", [COLUMN, LABELLED])
@pytest.mark.parametrize("below", [[["Source: lab book 2024"]], [[], ["Measured twice"]]])
def test_titles_and_remarks_are_named(rows, below):
    p, reading = read_file(workbook([["Experiment three"], [], *rows, *below]))
    assert p == P and not reading.doubts
    assert "'Experiment three'" in reading.account and below[-1][0] in reading.account
