"""The notebooks, as a class would use them."""

import json
import os
import re
import secrets
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path
from urllib.request import urlopen

import nbformat
import pytest
from nbclient import NotebookClient

from book import refresh
from ksga.teaching.files import CHAPTERS, RESULTS
from ksga.teaching.notebooks.blocks import blocks
from ksga.teaching.notebooks.editions import CHECK, EDITIONS, notebook

STEMS = sorted(path.stem for path in CHAPTERS.glob("*.md"))
STALE = "out of date: build the book, then run python -m book.refresh"

OFFLINE = """
import sys
def forbid_outside(event, arguments):
    if event == "socket.getaddrinfo" and arguments[0] not in ("127.0.0.1", "localhost"):
        raise OSError("a notebook must work offline")
sys.addaudithook(forbid_outside)
"""
MOVE_EVERY_WIDGET = """
import gc, ipywidgets
boxes = [box for box in gc.get_objects() if type(box) is ipywidgets.VBox]
assert boxes
for *sliders, picture in (box.children for box in boxes):
    for slider in sliders:
        before = picture.value
        slider.index = 0 if slider.index else 1
        assert "image/png" in picture.value and picture.value != before
"""


def cells_of(stem, edition):
    return nbformat.reads(notebook(CHAPTERS / f"{stem}.md", edition), 4).cells


@pytest.mark.parametrize("stem", STEMS)
def test_a_chapter_has_its_exercises_and_questions(stem):
    found = list(blocks((CHAPTERS / f"{stem}.md").read_text("utf-8")))
    classes = [b.options.get("class", "") for b in found]
    exercises = [b.body for b in found if b.kind == "exercise"]
    assert len(exercises) >= 4
    header = r"\*\*(.+)\*\* · (?:easy|medium|hard) · \d+ minutes"
    assert len({re.match(header, body)[1] for body in exercises}) >= 3
    assert classes.count("dropdown hint") == len(exercises)
    assert [b.kind for b in found].count("solution-start") == len(exercises)
    assert sum("answer" in b.options.get("tags", []) for b in found) >= 2
    assert sum("question" in kind for kind in classes) in (2, 3)
    ending = found[-2].body.partition("### In short")[2]
    summary, reading = ending.split("### Further reading")
    assert 4 <= summary.count("\n- ") <= 6
    assert 2 <= reading.count("\n- ") == reading.count("{cite:p}") <= 4


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("stem", STEMS)
def test_no_myst_is_left(stem, edition):
    text = notebook(CHAPTERS / f"{stem}.md", edition)
    nbformat.validate(nbformat.reads(text, 4))
    assert not re.search(
        r"```\{|\{[\w:]+\}`|\]\([^)]*\.md|:label:|:class:|quote\(", text
    )


def test_chapters_are_linked_only_where_they_share_a_folder():
    linked = {
        edition: ".ipynb)" in notebook(CHAPTERS / f"{STEMS[3]}.md", edition)
        for edition in EDITIONS
    }
    assert linked == {"student": True, "solutions": True, "nbgrader": False}


@pytest.mark.parametrize("stem", STEMS)
def test_students_get_nothing_from_the_solutions(stem):
    student = {cell.source for cell in cells_of(stem, "student")}
    inside = False
    for block in blocks((CHAPTERS / f"{stem}.md").read_text("utf-8")):
        inside = {"solution-start": True, "solution-end": False}.get(
            block.kind, inside
        )
        if inside and block.body:
            answer = re.split(r"\n+(?:if )?check\(", block.body)[0]
            assert not any(answer in source for source in student)


def test_the_tracked_notebooks_are_current(root, run_cli, tmp_path):
    run_cli("notebooks", tmp_path)
    stale = [
        name
        for name in (f"{stem}.ipynb" for stem in STEMS)
        if (root / "notebooks" / name).read_bytes()
        != (tmp_path / name).read_bytes()
    ]
    assert stale == [], STALE


def test_the_notebooks_quote_the_numbers_that_the_book_computed(built):
    recorded = json.loads((RESULTS / "quoted.json").read_text("utf-8"))
    assert recorded == refresh.quoted(built), STALE


def test_a_changed_file_is_never_overwritten(run_cli, tmp_path):
    run_cli("notebooks", tmp_path)
    (tmp_path / f"{STEMS[0]}.ipynb").write_text("my work")
    (tmp_path / f"{STEMS[1]}.ipynb").unlink()
    outcomes = run_cli("notebooks", tmp_path)[1].splitlines()
    assert [line[:10].strip() for line in outcomes[:3]] == [
        "kept",
        "written",
        "up to date",
    ]
    assert (tmp_path / f"{STEMS[0]}.ipynb").read_text() == "my work"


@pytest.mark.parametrize("stem", STEMS)
def test_a_notebook_opens_with_its_title_and_folds_its_drawing(stem):
    title, *cells = cells_of(stem, "student")
    assert title.source.startswith(f"# {int(stem[:2])}. ")
    drawing = [cell for cell in cells if "plt.subplots" in cell.source]
    assert drawing
    for cell in drawing:
        assert cell.metadata.jupyter.source_hidden
        assert cell.metadata.cellView == "form"
        assert cell.source.startswith("# @title ")


@pytest.mark.parametrize("url", ["", "https://example.org/book"])
def test_the_first_code_cell_says_how_to_install(monkeypatch, url):
    first = nbformat.reads(
        notebook(CHAPTERS / f"{STEMS[0]}.md", "student", url), 4
    ).cells[1]
    monkeypatch.setitem(sys.modules, "ksga", None)
    source = re.escape(f"git+{url}" if url else "SOURCE")
    with pytest.raises(
        ModuleNotFoundError, match=rf"(?s)pip install {source}.*PyPI"
    ):
        exec(first.source)


@pytest.fixture(scope="module")
def executed(from_wheel, tmp_path_factory, unavailable):
    """Run both editions from an installed wheel, each in an empty folder."""
    if not os.environ.get("CI"):
        pytest.skip("takes several minutes; set CI=1 to run it")
    home = tmp_path_factory.mktemp("class")
    (home / "kernels/wheel").mkdir(parents=True)
    argv = [
        str(from_wheel),
        "-m",
        "ipykernel_launcher",
        "-f",
        "{connection_file}",
    ]
    spec = {"argv": argv, "display_name": "wheel", "language": "python"}
    (home / "kernels/wheel/kernel.json").write_text(json.dumps(spec))
    jobs = [(stem, edition) for edition in EDITIONS[1::-1] for stem in STEMS]
    for edition in EDITIONS[:2]:
        command = [
            from_wheel,
            "-m",
            "ksga",
            "notebooks",
            edition,
            "--edition",
            edition,
        ]
        subprocess.run(command, cwd=home, check=True)
    folders = {job: tmp_path_factory.mktemp("empty") for job in jobs}

    def execute(job):
        stem, edition = job
        book = nbformat.read(home / edition / f"{stem}.ipynb", 4)
        first, last = map(
            nbformat.v4.new_code_cell, [OFFLINE, MOVE_EVERY_WIDGET]
        )
        cells = [*book.cells, last]
        if edition == "student":
            # The other cells run in the solutions, and ruff shows that none
            # of them uses a name that only a solution defines.
            code = [cell for cell in book.cells if cell.cell_type == "code"]
            cells = code[:2]
            for answer, cell in pairwise(code):
                cells += [answer, cell] if CHECK.search(cell.source) else []
        book.cells = [first, *cells]
        place = {"metadata": {"path": folders[job]}}
        client = NotebookClient(
            book, kernel_name="wheel", resources=place, allow_errors=True
        )
        return [
            o
            for cell in client.execute().cells
            for o in cell.get("outputs", [])
        ]

    with pytest.MonkeyPatch.context() as patch, ThreadPoolExecutor(2) as pool:
        patch.setenv("JUPYTER_PATH", str(home))
        patch.setenv("LOKY_MAX_CPU_COUNT", "1")  # two notebooks run at once
        return dict(zip(jobs, pool.map(execute, jobs)))


@pytest.mark.parametrize(
    ("edition", "status"),
    [("student", "not attempted"), ("solutions", "right")],
)
@pytest.mark.parametrize("stem", STEMS)
def test_an_edition_runs_and_its_widgets_move(executed, stem, edition, status):
    outputs = executed[stem, edition]
    assert [o["evalue"] for o in outputs if "evalue" in o] == []
    assert [o["text"] for o in outputs if o.get("name") == "stderr"] == []
    printed = "".join(o.get("text", "") for o in outputs)
    verdicts = re.findall(
        r"(?m)^[\w-]+: (right|not yet|not attempted)\.", printed
    )
    assert len(verdicts) >= 2
    assert set(verdicts) == {status}


@pytest.fixture
def lab(run_cli, tmp_path):
    run_cli("notebooks", tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex(16)
    settings = tmp_path / "settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text(
        '{"windowingMode": "none"}'
    )
    command = [
        Path(sys.executable).with_name("jupyter-lab"),
        *("--no-browser", "--allow-root", "--expose-app-in-browser"),
        *(
            "--ip=127.0.0.1",
            f"--port={port}",
            f"--IdentityProvider.token={token}",
        ),
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    environment = os.environ | {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "workspaces"),
    }
    with subprocess.Popen(command, cwd=tmp_path, env=environment) as server:
        try:
            for _ in range(300):
                try:
                    urlopen(f"http://127.0.0.1:{port}/api").close()
                    break
                except OSError:
                    time.sleep(0.2)
            yield f"http://127.0.0.1:{port}/lab/tree/{STEMS[0]}.ipynb?token={token}"
        finally:
            server.terminate()


def test_a_student_runs_a_notebook_in_jupyterlab_and_moves_a_widget(
    chromium, lab
):
    from playwright.sync_api import expect

    page = chromium.new_page(viewport={"width": 1200, "height": 1000})
    page.set_default_timeout(120_000)
    page.route(
        lambda url: not url.startswith("http://127.0.0.1"), lambda r: r.abort()
    )
    page.goto(lab)
    page.get_by_text(re.compile(r"\| Idle")).wait_for()
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    page.get_by_text("Table 3.1: the classes").wait_for()
    picture = page.locator(".widget-html-content img")
    expect(picture).to_have_attribute("alt", re.compile("Best at 20 kg"))
    page.locator(".noUi-handle").press("ArrowLeft")
    expect(picture).to_have_attribute(
        "alt", re.compile("Best at 19 kg"), timeout=60_000
    )
    assert (
        page.locator(
            "[data-mime-type='application/vnd.jupyter.stderr']"
        ).count()
        == 0
    )
    assert page.locator(".jp-MarkdownCell mjx-container").count() > 10
    assert page.locator("mjx-merror").count() == 0
    page.close()
