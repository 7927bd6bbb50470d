"""Sheets as people lay them out, each as CSV, xlsx and a DataFrame."""

import csv
import io
import re
import warnings
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, strategies as st

import ksga

pytestmark = pytest.mark.filterwarnings("ignore::ksga.ReadWarning")

HEAD = "Project,NPV,Cash,Crew\n"
ITEMS = "Kiln,90,40,3\nWheel,55,20,2\nShop,70,35,4\nVan,30,15,1\n"
LIMITS = "Available,,70,6\n"
DOWN = HEAD + ITEMS + LIMITS
ACROSS = ",Kiln,Wheel,Shop,Van,{}\nNPV,90,55,70,30,{}\n"
ACROSS += "Cash,40,20,35,15,{}\nCrew,3,2,4,1,{}\n"
SOLVER = ACROSS.format("Used,,Limit", "", "35,<=,70", "3,<=,6")


def with_column(heading, *cells, table=DOWN):
    lines = zip(table.splitlines(), [heading, *cells, *[""] * 9])
    return "".join(f"{line},{cell}\n" for line, cell in lines)


def cells_of(text):
    def typed(cell):
        return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None

    return [list(map(typed, row)) for row in csv.reader(io.StringIO(text))]


def workbook(text, old=b"", new=b""):
    book, data, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in cells_of(text):
        book.active.append(row)
    book.save(data)
    with zipfile.ZipFile(data) as one, zipfile.ZipFile(edited, "w") as other:
        for name in one.namelist():
            part = one.read(name)
            other.writestr(name, re.sub(old, new, part) if old else part)
    return edited.getvalue()


@pytest.fixture(params=["csv", "xlsx", "frame"])
def read(request, tmp_path):
    def write_and_read(text, **options):
        source = tmp_path / f"plan.{request.param}"
        is_csv = request.param == "csv"
        source.write_bytes(text.encode() if is_csv else workbook(text))
        if request.param == "frame":
            source = pd.DataFrame(map(dict, map(enumerate, cells_of(text))))
            top = ["" if pd.isna(cell) else cell for cell in source.iloc[0]]
            source = source[1:].set_axis(top, axis=1)
        (problem,) = ksga.read(source, **options)
        return problem

    return write_and_read


@pytest.fixture
def read_workbook(tmp_path):
    def write_and_read(*arguments, **options):
        (tmp_path / "plan.xlsx").write_bytes(workbook(*arguments))
        return ksga.read(tmp_path / "plan.xlsx", **options)[0]

    return write_and_read


def assert_plan(problem, names=("Kiln", "Wheel", "Shop", "Van")):
    assert problem.item_names == names
    assert problem.profits.tolist() == [90, 55, 70, 30]
    assert problem.weights.tolist() == [[40, 20, 35, 15], [3, 2, 4, 1]]
    assert problem.capacities.tolist() == [70, 6]


SAME = {
    **{
        f"headed {heading}": DOWN.replace("NPV", heading)
        for heading in [
            "Values",
            "npv ($000)",
            "Net Present Value",
            "NPV $m",
            "NPV at 10%",
            "Expected return",
            "正味現在価値（万円）",
        ]
    },
    **{
        f"used as {label}": HEAD + ITEMS + f"{label},85,35,3\n" + LIMITS
        for label in [
            "USED",
            "Amount used",
            "Total used:",
            "Resources spent",
            "Total cost",
            "Usage (this plan)",
            "LHS",
            "Current plan",
            "使用量",
        ]
    },
    **{
        f"limits as {label}": HEAD + ITEMS + f"{label},,70,6\n"
        for label in ["Resources available", "Upper limit", "RHS", "予算"]
    },
    "used, no profit": DOWN + "Used so far,,35,3\nSlack,,35,3",
    "used above": "Used,85,35,3\n" + LIMITS + HEAD + ITEMS,
    "limits above": "Plan\n\nLIMITS (max),,70,6\n\n" + HEAD + ITEMS,
    "limits by name": "Crew limit,6\nCash available:,70\n" + HEAD + ITEMS,
    "limits by heading": "Limits\nCrew,6\nCash,70\n" + HEAD + ITEMS,
    "limits by name, below": HEAD + ITEMS + "\nMax crew,6\nCash budget,70",
    "limits under their own header": ",,Crew,Cash\nLimit,,6,70\n"
    + HEAD
    + ITEMS,
    "limits in two rows": HEAD + ITEMS + "Budget,,70\nLimit,,,6",
    "signed limits": HEAD + ITEMS + ",,<=70,≤ 6",
    "signs down": HEAD + ITEMS + ",85,35,3\n,,<=,<=\nWe have,,70,6",
    "signs first": HEAD + ",,<=,<=\nLimit,,70,6\n" + ITEMS,
    "chosen column": with_column(
        "Chosen?", 0, 1, 0, 1, table=HEAD + ITEMS + "Plan,85,35,3\n" + LIMITS
    ),
    "chosen and used columns": with_column(
        "Cash used", 0, 20, 0, 15, table=with_column("Select", 0, 1, 0, 1)
    ),
    "total cell below": DOWN + "\nTotal NPV,85",
    "total cell beside": with_column(",Total NPV", ",85"),
    "summary of minima": DOWN + "Min,30,15,1",
    "minutes": DOWN.replace("Crew", "Time (min)"),
    "machine minutes": DOWN.replace("Crew", "Machine [min]"),
    "amounts required": DOWN.replace("Cash", "Capital required"),
    "permits": with_column("Permit required", "yes", "no", "no", "no"),
    "not required": with_column("Not required", "yes", "no", "no", "no"),
    "skills": with_column("Skills required", "firing", "", "sales"),
    "one of each": with_column("Qty", 1, 1, 1, 1),
    "remarks first": "".join(
        f"{remark},{line}\n"
        for remark, line in zip(
            ["Remarks", "", "urgent", "", "", ""],
            DOWN.replace("Project", "Scheme").splitlines(),
        )
    ),
    "across": ACROSS.format("Budget", "", 70, 6),
    "across, signs": ACROSS.format("", "", "≤,70", "≤,6"),
    "across, signed": ACROSS.format("", "", "<= 70", "<= 6"),
    "across, used": SOLVER,
    "across, total NPV": SOLVER.replace("30,", "30,85"),
    "across, odd used": SOLVER.replace("Used", "Out").replace("30,", "30,85"),
    "across, max": SOLVER.replace("Used", "Out").replace("30,", "30,max"),
    "across, no labels": ACROSS.format("", 85, "35,<=,70", "3,<=,6"),
    "across, NPV over limits": ACROSS.format("", ",,85", "35,<=,70", "3,<=,6"),
    "across, NPV beside": SOLVER.replace("30,", "30,,,,,Total NPV,85"),
    "across, NPV below": SOLVER + "\nTotal NPV,85",
    "across, NPV astray": SOLVER + "\n,,Total NPV,85",
    "across, titled": "Capital budgeting\n,Plan of May\n\n" + SOLVER,
    "across, indented": re.sub("(?m)^", ",,", "\nPlan\n" + SOLVER),
    "across, rate": "Discount rate,0.1\n" + SOLVER,
    "across, chosen": SOLVER + "Decision (0/1),0,1,0,1,2",
    "across, odd chosen": SOLVER + ",,,,,,,Total NPV\nGo ahead,0,1,0,1,,,85",
    "across, shares": SOLVER + "Invest?,0.25,1,0.5,1",
    "across, none chosen": SOLVER + "Selected,0,0,0,0,,,0",
    "across, chosen first": SOLVER.replace("NPV", "x,yes,no,no,yes\nNPV"),
    "across, years": SOLVER.replace("Cash", "2027").replace("Crew", "2028"),
    "across, limits left": "Budget,,Kiln,Wheel,Shop,Van\n,NPV,90,55,70,30\n"
    "70,Cash,40,20,35,15\n6,Crew,3,2,4,1",
    "across, limits below": ACROSS.format(*[""] * 4)
    + "\nCrew limit,6\nCash limit,70",
    "across, remarks": ACROSS.format("Limit,Notes", "", "70,firm", 6),
    "across, textbook": """Capital Investment

Investment,Kiln,Wheel,Shop,Van
Profit,90,55,70,30
,,,,,,Capital Used,,Capital Available
Year 1,40,20,35,15,,0,≤,70
Year 2,3,2,4,1,,0,≤,6

,Kiln,Wheel,Shop,Van,,,,Total Profit
Yes/No,0,0,0,0,,,,0
""",
    "across, objective": SOLVER.replace("NPV", "Objective"),
    "across, levels": ACROSS.format("Budget", "", 70, 6)
    + "Investment levels,0,1,0,1",
    "across, 1 if yes": ACROSS.format("Budget", "", 70, 6)
    + "1 if yes,0,1,0,1",
    "across, compared below": ACROSS.format(*[""] * 4)
    + "\nCash spent,35,<=,70\nCrew needed,3,<=,6",
    "header repeated": HEAD + ITEMS.replace("Shop", HEAD + "Shop") + LIMITS,
    "capacity with a zero profit": HEAD + ITEMS + "Capacity,0,70,6",
    "compared below": HEAD + ITEMS + "\nTotal cash,35,<=,70\nCrew,3,<=,6",
    "capital required": HEAD + ITEMS + ",Capital required,35,3\n" + LIMITS,
    "a year among the remarks": with_column("Comments", 2025, "late"),
    "objectives in words": with_column(
        "Objective", "grow", "keep", "grow", "keep"
    ),
    **{
        f"minutes of {work}": DOWN.replace("Crew", f"{work} (min)")
        for work in ["labour", "oven", "Lathe", "Sewing"]
    },
    **{
        f"a resource headed {heading}": DOWN.replace("Crew", heading)
        for heading in ["units", "count", "excluded area", "Memory"]
    },
    "across, Japanese": SOLVER.replace("NPV", "利益").replace(
        "Used,,Limit", "使用量,,上限"
    )
    + "採否,0,1,0,1",
}


@pytest.mark.parametrize("form", SAME)
def test_a_sheet_as_people_lay_it_out(read, form):
    problem = read(SAME[form])
    assert_plan(problem)
    assert not problem.required.any()


@pytest.mark.parametrize("names", ["W X Y Z", "Slack Used-car No N"])
def test_names_that_only_look_like_marks_or_labels(read, names):
    text = DOWN.replace("Project", "Option")
    for old, new in zip(("Kiln", "Wheel", "Shop", "Van"), names.split()):
        text = text.replace(old, new)
    assert_plan(read(text), tuple(names.split()))


@pytest.mark.parametrize("corner", ["", "Project", "Investment"])
def test_numbered_projects_across(read, corner):
    text = SOLVER.replace(",Kiln,Wheel,Shop,Van", f"{corner},1,2,3,4")
    bare = re.sub("Used,|35,(?=<)|3,(?=<)", "", text)
    unlabelled = text.replace("Used", "").replace("30,", "30,85")
    for form in (text, bare, unlabelled):
        assert_plan(read("Plan,of May\n" + form), ("1", "2", "3", "4"))


@pytest.mark.parametrize(
    "text",
    [
        "Capacity,70\n\nitem,value,kg\na,9,40\nb,5,35",
        "item,value,kg\na,9,40\nb,5,35\n\nKnapsack capacity,70",
        "item,value,kg,capacity\na,9,40,70\nb,5,35,70",
        "item,value,kg,,\na,9,40,,Max weight,70\nb,5,35",
        "item,a,b\nvalue,9,5\nkg,40,35\nCapacity,70",
    ],
)
def test_the_one_limit_of_one_resource_may_stand_anywhere(read, text):
    with pytest.warns(ksga.ReadWarning, match="takes its capacity from"):
        problem = read(text)
    assert problem.weights.tolist() == [[40, 35]]
    assert problem.capacities.tolist() == [70]


@pytest.mark.parametrize(
    "text",
    [
        with_column("Required", "no", "", "No", "YES"),
        with_column("Must do?", "", "", "", "x"),
        with_column("Must include", 0, 0, 0, 1),
        with_column("Mandatory (y/n)", "n", "n", "n", "y"),
        with_column("is_required", False, False, False, True),
        with_column("Status", "optional", "optional", "", "mandatory"),
        with_column("必須", "×", "", "", "○"),
        with_column("Required", 0, 0, 0, 1, table=DOWN).replace(
            "Available", "Total,245,110,10,1\nAvailable"
        ),
        SOLVER + "Lower bound,0,0,0,1\nUpper bound,1,1,1,1",
        SOLVER + "Required,0,0,0,1\nChosen,0,1,0,1",
    ],
)
def test_required_items(read, text):
    for options in ({}, {"resources": ["Cash", "Crew"]}):
        problem = read(text, **options)
        assert_plan(problem)
        assert problem.required.tolist() == [False, False, False, True]


LOWER = "lower limits and equations are not part of eq. 2.1"
COPIES = "once or not at all. List each copy"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *[
            (DOWN.replace("Crew", heading), LOWER)
            for heading in [
                "Jobs [MIN]",
                "Min. jobs",
                "min_jobs",
                "Minimum time",
                "Work hours (min)",
                "Jobs (at least)",
                "Jobs >= 6",
                "Jobs (=)",
                "Workers (min)",
                "Funding (min)",
                "雇用（下限）",
            ]
        ],
        *[
            (DOWN + row, LOWER)
            for row in [
                "Minimum,,,4",
                "At least,,,4",
                "Lower limit,,10,4",
                "Min jobs,,,4",
                "Required,,,4",
                "min,100,,",
                "min,0,0,4",
                "Floor,0,0,4",
                "Total crew,3,>=,4",
                "Minimum crew,4",
                "下限,,,4",
                ",,<=,>=",
                "Type,,max,min",
            ]
        ],
        ("Minimum,,,4\n" + DOWN, LOWER),
        (DOWN.replace(",6", ",>=6"), LOWER),
        (DOWN.replace(",6", ",at least 6"), LOWER),
        (SOLVER.replace("3,<=", "3,≥"), r"column G, row 4 \(Crew\).*" + LOWER),
        (SOLVER.replace("3,<=", "3,="), LOWER),
        (ACROSS.format(",Limit", "", "at most,70", "at least,6"), LOWER),
        (DOWN + "Minimum jobs,0,0,4", LOWER),
        (with_column("Required", 0, 1, 0, 0, 0), "a limit on the choices"),
        (ACROSS.format("Min,Max", "", ",70", "2,6"), LOWER),
        (
            ACROSS.format("Min,,Used,,Max", "", "9,<=,0,<=,70", "2,<=,0,<=,6"),
            LOWER,
        ),
        *[
            (with_column(heading, 1, 3, 1, 2), COPIES)
            for heading in ["QTY", "Copies", "Max units", "In stock", "数量"]
        ],
        (with_column("Quantity", *["unlimited"] * 4), COPIES),
        (with_column("Number", 1, 3, 1, 2), COPIES),
        (SOLVER + "Minimum crew,4", LOWER),
        (SOLVER + "Crew used,3,>=,4", LOWER),
        (with_column("Max copies", "", 3), COPIES),
        (SOLVER + "Upper bound,1,3,1,2", COPIES),
        (SOLVER + "Pick exactly one,1,1,0,0,1,=,1", LOWER),
        (DOWN + "Max projects,2", "a limit on none of the resources"),
        (SOLVER + "Number chosen,2,<=,1", "a limit on none of the resources"),
        (SOLVER.replace("NPV", "Objective (min)"), "never minimised"),
        (SOLVER.replace("NPV", "Gain"), "no column or row is headed"),
        (
            SOLVER.replace("NPV", "Objective") + "Values,0,1,0,1",
            "both be the profits",
        ),
        ("2,50\n90,40\n55,20", "has no header.* --layout pairs"),
        (SOLVER + "Quantity,1,3,1,2", COPIES),
        (SOLVER + "Chosen,0,1,0,1,2,<=,3", "a limit on the choices"),
        (with_column("Depends on", "", "Kiln"), "conditions on items"),
        (with_column("Excluded", "no", "yes"), "conditions on items"),
        (with_column("Required", "yes", "maybe"), "yes or no, found 'maybe'"),
        (with_column("Required", "y", "y", "y"), "required items need 95"),
        (ITEMS, "has no header.* --headings item profit weight1 weight2"),
        ("My list\n\n" + ITEMS, "has no header"),
        ("90,40\n55,20", "has no header.* --headings profit weight1"),
        (DOWN.replace("NPV", "Worthiness " * 9), ("Worthiness " * 9).strip()),
    ],
)
def test_what_eq_2_1_cannot_say_is_refused_by_its_cause(read, text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (
            DOWN.replace("Crew", "Dock (min)"),
            {"resources": ["Cash", "Dock"]},
        ),
        (
            DOWN.replace("Crew", "Minimum crew"),
            {"resources": ["Cash", "Minimum crew"]},
        ),
        (DOWN.replace("Available", "Limit (min)"), {"capacity_row": "Limit"}),
        (DOWN + "Minimum,,,4", {"totals": "Minimum"}),
        (SOLVER + "Jobs,1,5,2,2,7,>=,4", {"ignore": "Jobs"}),
        (with_column("Qty", 1, 3, 1, 2), {"ignore": "Qty"}),
        (SOLVER.replace("NPV", "Gain"), {"profit": "Gain"}),
        ("Ours,,70,6\n" + HEAD + ITEMS, {"capacity_row": "Ours"}),
        (ITEMS + LIMITS, {"headings": ["item", "profit", "Cash", "Crew"]}),
    ],
)
def test_an_option_settles_a_refusal(read, text, options):
    with pytest.raises(ValueError, match="--" + next(iter(options))[:8]):
        read(text)
    assert_plan(read(text, **options))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + ITEMS + "Ours,85,35,3\n" + LIMITS, "sum of some.* --totals"),
        ("Budget,,80,6\n" + DOWN, "another limit .* --capacity-row"),
        (SOLVER.replace("Cash,", "").replace("Crew,", ""), "has slipped"),
        (with_column("Notes", "", "must do"), "label it 'required'"),
        (with_column("Approved", "yes", "no"), "Approved.* left out"),
        (with_column("Include", "yes", "no"), "label it 'required'"),
        (with_column("Lines of code", 9, 5, 7, 8, 20), "--resources"),
        (with_column("Fund", 0, 1, 1, 0, 1), "as a resource; --ignore"),
        (with_column("Count", 2, 1, 3, 1, 5), "more than once"),
    ],
)
def test_the_usual_reading_comes_with_a_note(read, text, message):
    with pytest.warns(ksga.ReadWarning, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (with_column("Choice", 1, 1, 0, 0, 1), [1, 1, 0, 0]),
        (with_column("Selected", 1, 1, 1, 1, 1), [1, 1, 1, 1]),
        (SOLVER + "Pick at most one,1,1,0,0,1,<=,1", [1, 1, 0, 0]),
        (SOLVER + "Projects selected,1,1,1,1,2,<=,1", [1, 1, 1, 1]),
    ],
)
def test_zeros_and_ones_with_a_capacity_are_a_resource(read, text, weights):
    problem = read(text)
    assert problem.weights[2].tolist() == weights
    assert problem.capacities.tolist() == [70, 6, 1]


@pytest.mark.parametrize("heading", ["count", "excluded area", "Choice"])
def test_a_capacity_that_is_given_makes_a_resource(read, heading):
    text = with_column(heading, 1, 1, 0, 0, table=HEAD + ITEMS)
    for capacities in ([70, 6, 1], {"Cash": 70, "Crew": 6, heading: 1}):
        assert read(text, capacities=capacities).weights[2].tolist() == [
            1,
            1,
            0,
            0,
        ]


@pytest.mark.parametrize("name", ["Total refit", "Plan", "時計"])
def test_an_item_may_happen_to_be_the_sum_of_others(read, name):
    with pytest.warns(ksga.ReadWarning, match="read as an item; --totals"):
        problem = read(HEAD + ITEMS + f"{name},85,35,3\n" + LIMITS)
    assert problem.profits.tolist() == [90, 55, 70, 30, 85]


@pytest.mark.parametrize("above", ["", "NPV,12,13\n"])
@pytest.mark.parametrize("name", ["Kiln", "Return", "Profit"])
def test_one_item_is_not_a_sheet_that_runs_across(read, above, name):
    problem = read(f"{above}Task,Value,cost,hours\n{name},3,1,2\nlimit,,4,5")
    assert (problem.item_names, problem.m) == ((name,), 2)


def test_what_is_plainly_no_part_of_the_problem_is_listed(read, caplog):
    with warnings.catch_warnings():
        warnings.simplefilter("error", ksga.ReadWarning)
        read("Plan\n" + with_column("Notes", "old") + "Total,245,110,10")
    assert caplog.messages == ["left out: row 1, row 8, column E (Notes)"]


def test_unsaved_formulas_are_refused_where_they_matter(read_workbook):
    for text in (
        DOWN.replace("70,6", "=7*10,6"),
        DOWN.replace("Van,30,15,1", "Van,=1,=2,=3"),
        with_column("Hours", *["=D2*8"] * 4),
        with_column("Required", *["=B2>80"] * 4),
        SOLVER.replace("90,55,70,30", "=1,=2,=3,=4"),
    ):
        with pytest.raises(ValueError, match="formulas have no saved values"):
            read_workbook(text)
    for text in (
        DOWN + "Total,=SUM(B2:B5),=SUM(C2:C5),=SUM(D2:D5)",
        ACROSS.format("", "=1", "=2,<=,70", "=3,<=,6") + "Total NPV,=1",
    ):
        assert_plan(read_workbook(text))


def test_formulas_are_read_as_saved_unless_all_were_saved_as_0(read_workbook):
    text, empty = DOWN.replace("40", "=4*10"), rb"<v ?/>|<v></v>"
    assert_plan(read_workbook(text, empty, b"<v>40</v>"))
    with pytest.raises(ValueError, match="no saved values"):
        read_workbook(text, empty, b"<v>0</v>")


def test_a_strict_workbook_is_named(read_workbook):
    usual = rb"schemas.openxmlformats.org/spreadsheetml/2006"
    with pytest.raises(ValueError, match="Strict Open XML.* save it again"):
        read_workbook(DOWN, usual, b"purl.oclc.org/ooxml/spreadsheetml")


def test_float_noise(read):
    text = f"item,profit,kg\na,1,{0.1 + 0.2}\nb,1,0.5\nlimit,,{0.1 + 0.7}"
    assert read(text).is_feasible([1, 1])


@pytest.mark.parametrize("kind", ["float32", "Float32", "float16"])
def test_narrow_floats_are_the_decimals_that_they_show(kind):
    frame = pd.DataFrame({"profit": [1.1, 2.2], "kg": [0.3, 0.4]}, dtype=kind)
    limit = np.float32([0.7])
    for capacities in (limit, list(limit), pd.Series(limit, ["kg"])):
        (problem,) = ksga.read(frame, capacities=capacities)
        assert problem.weights.tolist() == [[0.3, 0.4]]
        assert problem.capacities.tolist() == [0.7]
        assert problem.profit([1, 1]) == 3.3


@pytest.mark.parametrize("kind", [np.float32, np.float16])
def test_a_narrow_optimum_is_the_decimal_that_it_shows(kind):
    problem = ksga.Knapsack(kind([0.1, 0.7]), [[1, 1]], [2], optimum=kind(0.8))
    assert problem.optimum == problem.profit([1, 1]) == 0.8


def test_a_frame_with_numbered_columns():
    frame = pd.DataFrame([[9, 4], [5, 3]])
    for options in ({"profit": "0"}, {"headings": ["profit", "kg"]}):
        (problem,) = ksga.read(frame, capacities=[5], **options)
        assert problem.profits.tolist() == [9, 5]


@given(st.integers(0, 2**32), st.booleans(), st.booleans(), st.booleans())
def test_a_random_sheet_reads_back(seed, is_across, is_solved, limits_first):
    rng = np.random.default_rng(seed)
    n, m = rng.integers(2, 9), rng.integers(1, 4)
    amounts = rng.integers(200, 10**5, (n, m + 1)) / 100
    capacities, x = rng.integers(2, 999, m), rng.integers(0, 2, n)
    header = [["", "NPV", *(f"Year {i}" for i in range(m)), "Chosen"]]
    items = [[f"P{j}", *amounts[j], x[j]] for j in range(n)]
    limits = [["Budget", "", *capacities, ""]]
    if is_solved:
        limits[:0] = [["Used", *x @ amounts, ""], ["", "", *["<="] * m, ""]]
    rows = limits + header + items if limits_first else header + items + limits
    rows = list(zip(*rows)) if is_across else rows
    (problem,) = ksga.read(pd.DataFrame(rows[1:], columns=rows[0]))
    assert problem.profits.tolist() == amounts[:, 0].tolist()
    assert problem.weights.tolist() == amounts[:, 1:].T.tolist()
    assert problem.capacities.tolist() == capacities.tolist()
