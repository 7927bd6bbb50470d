"""Small tables that one rule alone decides. Every answer is worked by hand."""

import warnings

import openpyxl
import pandas as pd
import pytest

import ksga
from ksga.files import limits

HEAD = "item,profit,cost"
ITEMS = ["Tent,9,4", "Stove,7,3", "Rope,3,2", "Boat,8,5"]
PROFITS = [9, 7, 3, 8]
LIMIT = "capacity,,8"
TABLE = [HEAD, *ITEMS, LIMIT]
WIDE = ["item,profit,cost,days", "Tent,9,4,1", "Stove,7,3,5", "Rope,3,2,2"]
WIDE += ["Boat,8,5,1"]


def beside(*cells, table=TABLE):
    """Add a column on the right."""
    return [f"{row},{v}" for row, v in zip(table, [*cells, *[""] * 9])]


@pytest.fixture
def read(tmp_path):
    def write_and_read(lines, **options):
        path = tmp_path / "plan.csv"
        path.write_text("\n".join(lines), encoding="utf-8")
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            (problem,) = ksga.read(path, **options)
        return problem, [str(note.message) for note in notes]

    return write_and_read


# Each is the same problem: four items, and a capacity of 8.
SAME = {
    "a second column of names": (
        ["title,item,profit,cost", *(f"7,{r}" for r in ITEMS), f",{LIMIT}"],
        {},
    ),
    "a column of units": (beside("units", "kg", "kg", "m", "kg"), {}),
    "one cell headed available": (
        beside("available", 8, table=TABLE[:-1]),
        {},
    ),
    "a choice, said in brackets": (beside("Go (selected)", 1, 1, 0, 0), {}),
    "a limit over a remark": (["Cost limit,8", HEAD, *ITEMS], {}),
    "a limit in the profits' column": ([HEAD, *ITEMS, "Budget,8"], {}),
    "a limit on nothing, with capacities given": (
        [*WIDE, "Max projects,2"],
        {"capacities": [8], "ignore": "days"},
    ),
    "a minimum in the title": (["Minimum age,18", *TABLE], {}),
    "a minimum of zero": ([*TABLE, "Minimum,,0"], {}),
    "the same capacity twice": ([*TABLE, "limit,,8"], {}),
    "an old limit over the header": (
        ["Old budget,,5", HEAD, *ITEMS, "Ours,,8"],
        {"capacity_row": "Ours"},
    ),
    "units in brackets": ([HEAD, ",($1000),(kg)", *ITEMS, LIMIT], {}),
    "a delimiter that Excel names": (
        ["sep=:", *(row.replace(",", ":") for row in TABLE), "Oak, elm"],
        {},
    ),
    "a tab by its name": (
        [row.replace(",", "\t") for row in TABLE],
        {"delimiter": "tab"},
    ),
    "a total of zeros": ([HEAD, *ITEMS, "Total,0,0", LIMIT], {}),
    "a year given as a number": (
        beside(2026, 1, 5, 2, 1, 9),
        {"ignore": 2026},
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_another_way_to_write_the_same_problem(read, name):
    lines, options = SAME[name]
    problem, _ = read(lines, **options)
    assert problem.profits.tolist() == PROFITS
    assert problem.weights.tolist() == [[4, 3, 2, 5]]
    assert problem.capacities.tolist() == [8]


REFUSED = {
    "a number under no heading": (
        beside("", 1, 5, 2, 1, 9),
        "row 2, column D: a number under no heading",
    ),
    "an item with no weight, named like a limit": (
        [HEAD, *ITEMS[:2], "Budget,9,", *ITEMS[2:], LIMIT],
        r"row 4, column C \(cost\): the cell is empty",
    ),
    "Min, after the capacities": ([*TABLE, "Min,0,3"], "is a minimum"),
    "Min, with a weight of zero": (
        [*WIDE, "Min,0,3,0", "capacity,,8,6"],
        "is a minimum",
    ),
    "Minimum, with a profit of zero": (
        [HEAD, *ITEMS, "Minimum,0,3", LIMIT],
        "is a minimum",
    ),
    "a minimum over the header": (["Minimum cost,3", *TABLE], "is a minimum"),
    "no resource": (["item,profit", "Tent,9", "Rope,3"], "no column of amo"),
    "a number of copies": (beside("number", 2, 1, 2, 1), "quantities are not"),
    "a first row of formulas": (
        ["profit,cost", "=B9,=C9", "9,4", "7,3"],
        "no saved values",
    ),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_table_that_must_be_refused(read, name):
    lines, message = REFUSED[name]
    with pytest.raises(ValueError, match=message):
        read(lines)


@pytest.mark.parametrize(
    ("place", "row"),
    [
        (2, "Subtotal,1,1"),  # smaller than both its neighbours
        (2, "Budget,6,8"),  # one word, among the items
        (2, "Average,8,3.5"),  # no other group has one
        (2, "At least,6,1"),
        (4, "Total cost,7,3"),  # equal to one item only
    ],
)
def test_a_row_whose_numbers_or_place_disagree_is_an_item(read, place, row):
    problem, _ = read([HEAD, *ITEMS[:place], row, *ITEMS[place:], LIMIT])
    assert problem.n == 5


@pytest.mark.parametrize(
    "rows",
    [
        ["Tent,9,4", "Twin,9,4"],
        ["Tent,9,4", "Hut,9,4", "Rope,3,2", "Cord,3,2"],
    ],
)
def test_equal_items_are_not_sums(read, rows):
    assert read([HEAD, *rows, LIMIT])[0].n == len(rows)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("required", ["yes", "no", "y", "n"]), ("done", ["yes", "no"] * 2)],
)
def test_marks_are_not_names(read, heading, cells):
    unnamed = [row.partition(",")[2] for row in [HEAD, *ITEMS]]
    problem, _ = read(beside(heading, *cells, table=unnamed), capacities=[8])
    assert problem.item_names == ("row 2", "row 3", "row 4", "row 5")


def test_amounts_with_units_are_left_out_with_a_note(read):
    _, (note,) = read(beside("time", "2 h", "3 h", "1 h", "4 h"))
    assert "(time) has '2 h', which is not a plain number" in note


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": "pair"}, "did you mean 'pairs'"),
        ({"layout": "pisinger"}, "no problem begins as in"),
        ({"delimiter": ";;"}, "must be one character"),
        ({"delimiter": '"'}, "must be one character"),
        ({"layout": "pairs", "profit": "gain"}, "do not apply to this file"),
    ],
)
def test_a_wrong_option_is_named(read, options, message):
    with pytest.raises(ValueError, match=message):
        read(TABLE, **options)


def test_a_list_is_no_source():
    with pytest.raises(ValueError, match="path or a DataFrame, not a list"):
        ksga.read(TABLE)


def test_a_layout_of_plain_numbers_is_refused_for_a_frame():
    with pytest.raises(ValueError, match="pairs is for text files"):
        ksga.read(pd.DataFrame({"profit": [1], "kg": [1]}), layout="pairs")


def test_a_frame_with_names_in_its_index_and_a_column_of_booleans():
    columns = {"profit": [9, 7, 3], "kg": [4, 3, 2]}
    frame = pd.DataFrame(columns, index=["Tent", "Stove", "Rope"])
    frame["fragile"] = [True, False, False]
    with pytest.warns(ksga.ReadWarning, match=r"\(fragile\) is left out"):
        (problem,) = ksga.read(frame, capacities={"kg": 5})
    assert problem.item_names == ("Tent", "Stove", "Rope")
    assert problem.resource_names == ("kg",)


@pytest.mark.parametrize(
    ("limit", "message"),
    [("UNPACKED_BYTES", "bytes when unpacked"), ("CELLS", "cells by row 2")],
)
def test_a_large_workbook_is_not_called_damaged(
    tmp_path, monkeypatch, limit, message
):
    book = openpyxl.Workbook()
    for row in TABLE:
        book.active.append(row.split(","))
    book.save(tmp_path / "plan.xlsx")
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(ValueError, match=f"xlsx: too large: .* {message}"):
        ksga.read(tmp_path / "plan.xlsx")


def test_an_empty_frame_is_refused():
    with pytest.raises(ValueError, match="the table is empty"):
        ksga.read(pd.DataFrame())


def test_a_note_does_not_grow_with_the_table(read):
    group = [*ITEMS, "Average,6.75,3.5"]
    problem, notes = read([HEAD, *group * 200, LIMIT])
    assert (problem.n, len(notes)) == (800, 200)
    assert max(map(len, notes)) < 100


@pytest.mark.parametrize("place", [2, 4])
@pytest.mark.parametrize(
    "label",
    [
        *["Minimum", "Daily minimum", "Average", "Avg", "Team average"],
        *["Subtotal North", "North total", "Total North"],
    ],
)
def test_a_summary_whose_numbers_disagree_is_never_packed_in_silence(
    read, label, place
):
    lines = [HEAD, *ITEMS[:place], f"{label},15,7", *ITEMS[place:], LIMIT]
    try:
        _, notes = read(lines)
    except ValueError as error:
        notes = [str(error)]
    assert f"--totals '{label}'" in notes[0] or "is left out" in notes[0]


def test_a_true_average_is_left_out(read):
    problem, _ = read([HEAD, *ITEMS, "Avg,6.75,3.5", LIMIT])
    assert problem.profits.tolist() == PROFITS


def test_a_person_with_no_profit_is_not_the_capacity_in_silence(read):
    _, (note,) = read([HEAD, *ITEMS, "Max Weber,,6"])
    assert note == "row 6 is taken to hold limits, and not an item"


@pytest.mark.parametrize("label", ["Max cost", "Available cash", "RHS", "Max"])
def test_a_usual_label_for_the_limits_gives_no_note(read, label):
    assert read([HEAD, *ITEMS, f"{label},,6"])[1] == []


def test_a_rounding_error_does_not_hide_a_row_of_limits(read):
    noisy = {"capacities": [200 * 1.1]}
    _, (note,) = read([HEAD, *ITEMS, "Allowance,45,220"], **noisy)
    assert "capacities are repeated in 1 row: row 6" in note
    assert read([HEAD, *ITEMS, "Daily limit,45,220"], **noisy)[0].n == 4


@pytest.mark.parametrize(
    "text",
    [
        'item;value;kg / "Tent;10,5;4 / "Stove";5;3 / Map;7;1',
        'item,value,kg / "Tent,$10,4 / Pan 12",$5,3 / Map,$7,1',
        'item,value,kg,note / Tent,10,4,old / Stove,5,3," / Map,7,1,"',
        'item,value,kg,note / Tent,10 €,4,"big / Stove,5 €,3,',
        'item,value,kg,note / Tent,10,4,"big / Stove,5,3,"small"',
        *(
            f'item;value;kg / "Tent;10;{amount} / "Pan";5;3'
            for amount in ("1 200 €", "1'200", "400円", "4e3", "4  ")
        ),
    ],
)
def test_an_open_quote_swallows_no_row(read, text):
    with pytest.raises(ValueError, match="a quote is left open"):
        read(text.split(" / "), capacities=[6])


@pytest.mark.parametrize(
    "text",
    [
        "Bought on May 3, 2024, two left\nask Bo, room 4",
        "Was $1,200, now $1,100\nAsk Bo",
        "Calle Mayor, 5\nMadrid, 28013\nSpain",
        "Angebot 12,50 €\nVersand 4,90 €\nnetto",
        "Cost, 2025, $000\n(net)",
        "Sizes\n8, 10, 12",
    ],
)
def test_a_remark_may_have_lines_commas_and_numbers(read, text):
    remark = f'"{text}"'
    assert read(beside("note", remark))[0].profits.tolist() == PROFITS


@pytest.mark.parametrize(
    "rows",
    [
        ["Tent,1.200 €,2.500", "Rope,300 €,1.000"],
        ["Tent,300 €,2", "Boat,-1.500 €,1", "Rope,1.200 €,1"],
    ],
)
def test_an_unclear_mark_in_euros_is_refused_wherever_it_is(read, rows):
    with pytest.raises(ValueError, match="settle it with --decimal"):
        read([HEAD, *rows], capacities=[3000])


def test_euros_may_have_a_comma_between_thousands(read):
    problem, _ = read([HEAD, 'Tent,"1,200","€2,500"', 'budget,,"3,000"'])
    assert (problem.profits[0], problem.weights[0, 0]) == (1200, 2500)


@pytest.mark.parametrize("kind", ["category", "Sparse[float32]", "Float32"])
def test_a_float32_is_read_as_it_prints_in_any_kind_of_column(kind):
    weights = pd.Series([0.1, None, 0.2], dtype="float32").astype(kind)
    frame = pd.DataFrame({"profit": [1, 4, 2], "kg": weights})
    (problem,) = ksga.read(frame, capacities=[0.3], blank_is_zero=True)
    assert problem.weights.tolist() == [[0.1, 0, 0.2]]


@pytest.mark.parametrize(
    "row",
    [
        *["Moving average,7,4", "Raise minimum wage,8,", "Average Joe,8,"],
        *["iPhone Pro Max,8,", "Mad Max,8,", "Minimum viable product,8,"],
    ],
)
def test_a_last_item_with_such_a_word_in_its_name_is_kept(read, row):
    assert read([HEAD, *ITEMS, row, LIMIT], blank_is_zero=True)[0].n == 5


@pytest.mark.parametrize("row", ["Mean,8,3.5", "Median,8,3.5", "Max,9,4"])
def test_the_summary_of_one_group_is_not_packed_in_silence(read, row):
    _, (note,) = read([HEAD, *ITEMS[:2], row, "Hut,70,30", LIMIT])
    assert f"--totals '{row.split(',')[0]}' leaves it out" in note


@pytest.mark.parametrize(
    ("weight", "capacity"), [(999_999, 1_000_000), (2e-9, 5e-9)]
)
def test_a_weight_near_the_capacity_does_not_repeat_it(read, weight, capacity):
    lines = [HEAD, *ITEMS, f"Daily limit,90,{weight}"]
    problem, notes = read(lines, capacities=[capacity])
    assert problem.n == 5
    assert not any("repeated" in note for note in notes)


def test_a_choice_of_zero_and_one_is_no_index(read):
    lines = [",Kiln,Wheel,Budget", "Chosen,0,1,", "NPV,90,55,"]
    problem, _ = read([*lines, "Cost,40,20,50", "Total cost,0,20,"])
    assert problem.weights.tolist() == [[40, 20]]
