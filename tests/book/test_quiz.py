"""``python -m book.quiz``, as a teacher uses it."""

import io
import re
import subprocess
import sys
from collections import Counter
from hashlib import sha256
from html import escape
from itertools import count

import pytest
from pypdf import PdfReader

from book.questions import CHAPTERS, KINDS, markup
from book.questions.model import Question
from book.quiz.__main__ import chapter_list, main
from book.quiz.deal import _varied, deal, in_words, why

SEED = "<b>our secret</b>"


def contents(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    folder = tmp_path_factory.mktemp("quiz")
    main([str(folder), "--chapters", "1-6", "--students", "5", "--seed", SEED])
    return folder


def test_thirty_students_get_thirty_unpublished_variants_of_every_kind():
    for entry in deal(list(CHAPTERS), 30, "1"):
        own = set(map(markup.statement, entry.questions))
        assert len(own) == 30
        for box in zip(*(q.answers.values() for q in entry.questions)):
            assert max(Counter(round(v, 3) for v in box).values()) <= 12
        assert not own & set(
            map(markup.statement, KINDS[entry.kind.label].on_the_page())
        )


def test_the_seed_fixes_everything_in_another_process(root, quiz, tmp_path):
    command = [sys.executable, "-m", "book.quiz", tmp_path, "--seed", SEED]
    more = ["--chapters", "1-6", "--students", "5"]
    subprocess.run([*command, *more], cwd=root, check=True)
    assert contents(tmp_path) == contents(quiz)


def test_a_late_student_changes_no_earlier_sheet(tmp_path):
    command = [str(tmp_path), "--chapters", "4", "--seed", SEED, "--students"]
    main([*command, "5"])
    before = contents(tmp_path)
    main([*command, "6"])
    after = contents(tmp_path)
    changed = {name for name in after if after[name] != before.get(name)}
    assert changed == {"sheet-06.html", "all-sheets.html", "key.html"}
    with pytest.raises(SystemExit, match="1"):
        main([*command, "5"])  # the key would lose the sixth


def test_the_key_matches_the_sheets_which_give_nothing_away(quiz):
    files = contents(quiz)
    keys = files["key.html"].split('<article class="key">')
    assert "&lt;b&gt;our secret" in keys[0]
    dealt = deal([1, 2, 3, 4, 5, 6], 5, SEED)
    for student in range(5):
        sheet, key = files[f"sheet-0{student + 1}.html"], keys[student + 1]
        assert re.search(r"Sheet \d, code \w+", sheet)[0] in key
        assert "secret" not in sheet
        for question in (entry.questions[student] for entry in dealt):
            assert markup.statement(question) in sheet
            assert markup.worked_answer(question) in key
            assert question.answer not in sheet


def test_a_fresh_seed_is_recorded_and_remakes_the_quiz(tmp_path):
    first, second, again = (tmp_path / name for name in "abc")
    for folder in (first, second):
        main([str(folder), "--chapters", "4"])
    assert (
        contents(first)["sheet-01.html"] != contents(second)["sheet-01.html"]
    )
    seed = re.search("<code>(.*)</code>", contents(first)["key.html"])[1]
    main([str(again), "--chapters", "4", "--seed", seed])
    assert contents(again) == contents(first)


def test_another_quiz_is_never_overwritten(quiz, capsys):
    before = contents(quiz)
    with pytest.raises(SystemExit, match="1"):
        main(
            [
                str(quiz),
                "--chapters",
                "1",
                "--students",
                "9",
                "--seed",
                "other",
            ]
        )
    assert "nothing was written" in capsys.readouterr().err
    assert contents(quiz) == before


def test_a_class_too_large_for_a_kind_is_told(tmp_path, capsys):
    main([str(tmp_path), "--chapters", "9", "--students", "60", "--seed", "1"])
    assert '"A mutation rate" has only 49 variants' in capsys.readouterr().out
    assert (tmp_path / "sheet-60.html").exists()


def test_chapters_are_read_as_a_teacher_writes_them():
    assert chapter_list("12, 1-3,2") == [1, 2, 3, 12]


@pytest.mark.parametrize(
    "bad",
    [
        "--chapters=0",
        "--chapters=6-1",
        "--chapters=15",
        "--chapters=1,",
        "--students=0",
        "--seed=",
    ],
)
def test_bad_arguments_are_named(tmp_path, capsys, bad):
    with pytest.raises(SystemExit, match="2"):
        main([str(tmp_path / "quiz"), bad])
    assert bad.partition("=")[0] in capsys.readouterr().err.splitlines()[-1]
    assert not (tmp_path / "quiz").exists()


def test_each_printed_sheet_starts_a_page(chromium, quiz):
    page = chromium.new_page()
    page.goto((quiz / "all-sheets.html").as_uri())
    printed = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    page.close()
    tops = [" ".join(sheet.extract_text().split())[:90] for sheet in printed]
    assert re.findall(r"Sheet (\d), code", " ".join(tops)) == list("12345")


def test_the_classic_quiz_is_the_released_one_byte_for_byte(tmp_path):
    main([str(tmp_path), "--students", "4", "--seed", "1", "--classic"])
    whole = "".join(text for _, text in sorted(contents(tmp_path).items()))
    assert sha256(whole.encode()).hexdigest()[:16] == "81732c6b362cb6ee"


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_three_neighbours_get_three_questions_that_ask_why(chapter):
    three = [why(chapter, student, SEED) for student in range(3)]
    assert len({asked["ask"] for asked in three}) == 3
    for asked in three:
        assert "why" in asked["ask"].lower() and len(asked["points"]) == 2


def test_the_marks_add_up_and_formulas_come_only_if_asked_for(quiz, tmp_path):
    files = contents(quiz)
    total, *each = map(
        int, re.findall(r"\[(\d+) marks", files["sheet-01.html"])
    )
    assert each == [4, 4, 2] * 6 and total == 60
    point = escape(why(4, 0, SEED)["points"][0])
    assert point in files["key.html"] and point not in files["sheet-01.html"]
    formula = escape(in_words(4)["formulas"][0])
    main([str(tmp_path), "--chapters", "4", "--students", "1", "--formulas"])
    assert formula in contents(tmp_path)["sheet-01.html"]
    assert formula not in files["sheet-01.html"]


def test_a_kind_whose_answer_never_changes_does_not_hang_the_deal():
    same = (Question(f"What is {k} − {k}?", {"x": 0}, []) for k in count())
    assert len(list(_varied(same))) == 1
