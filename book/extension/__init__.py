"""The book's Sphinx extension: printed source, answers, notebooks, slides."""

import os
import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from book.extension import (
    answers,
    commands,
    downloads,
    execution,
    labs,
    lectures,
    listings,
    tables,
    terms,
)
from ksga.teaching.explorer import STATIC_VARIABLE


class Elsewhere(SphinxDirective):
    """``{lecture}``, ``{marks}`` and ``{in-notebook}`` are not for the page."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        return []


def keep_tags(app: Sphinx, doctree: nodes.document) -> None:
    """Stop Sphinx wrapping a numbered equation in an environment of its own."""
    for node in doctree.findall(nodes.math_block):
        if r"\tag" in node.astext():
            node[:] = [nodes.Text(rf"\[{node.astext()}\]")]
            node["nowrap"] = node["no-wrap"] = True


def name_folded_tables(app: Sphinx, doctree: nodes.document) -> None:
    """A fold that holds a cell's output must not say "Show the code"."""
    for cell in doctree.findall(nodes.container):
        if cell.get("hide_mode") in ("all", "output", "input+output"):
            cell["prompt_show"] = "Show the folded results"
            cell["prompt_hide"] = "Hide these results"


def name_arrays_plainly(app: Sphinx, *docstring: Any) -> None:
    """Each NumPy spells an array's type in its own long way."""
    lines = docstring[-1]
    spelling = r"^(:vartype \w+:) .*(?:ndarray|NDArray)\[.*"
    lines[:] = [re.sub(spelling, r"\1 numpy.ndarray", line) for line in lines]


def drop_field_numbers(app: Sphinx, *docstring: Any) -> None:
    """Python describes a named tuple's field only by its position."""
    lines = docstring[-1]
    lines[:] = [line for line in lines if "Alias for field" not in line]


def all_pages(app: Sphinx, env: Any, *changes: set[str]) -> set[str]:
    """Any page may depend on ksga, so a build reruns every one."""
    only = os.environ.get("KSGA_PAGES")
    return {name for name in env.found_docs if only is None or only in name}


def drop_outside_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any
) -> None:
    """Remove Thebe, which the theme declares twice and we do not use."""
    for key in ("script_files", "css_files"):
        context[key][:] = [
            asset
            for asset in context[key]
            if "thebe" not in f"{asset.filename} {asset.attributes}".lower()
        ]


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ[STATIC_VARIABLE] = "1"  # the chapters' kernels inherit it
    execution.encrypt_kernels()
    app.add_directive("whole-module", listings.WholeModule)
    app.add_directive("command", commands.Command)
    app.add_directive("methods", tables.Methods)
    app.add_directive("options", tables.Options)
    app.add_directive("term-index", terms.TermIndex)
    app.add_directive("lecture", Elsewhere)
    app.add_directive("marks", Elsewhere)
    app.add_directive("in-notebook", Elsewhere)
    app.add_directive("lab", labs.Lab)
    app.add_directive("lesson-plans", lectures.LessonPlans)
    kernels = execution.Kernels()
    app.connect("env-before-read-docs", kernels.start)
    app.connect("source-read", listings.insert)
    app.connect("source-read", kernels.deliver)
    app.connect("build-finished", kernels.stop)
    app.connect("build-finished", lectures.write_decks)
    app.connect("doctree-read", keep_tags)
    app.connect("doctree-read", name_folded_tables)
    app.connect("doctree-read", answers.replace_cells)
    app.connect("autodoc-process-docstring", name_arrays_plainly, priority=900)
    app.connect("autodoc-process-docstring", drop_field_numbers)
    app.connect("env-get-outdated", all_pages)
    app.connect("html-page-context", labs.add_scripts)
    app.connect("html-page-context", drop_outside_scripts, priority=900)
    app.connect("html-page-context", downloads.offer_notebook, priority=900)
    return {"parallel_read_safe": True}
