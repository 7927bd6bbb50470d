"""What a study consists of: its runs, their seeds and their identities."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from ksga import validate
from ksga.experiments.fingerprint import of_problem
from ksga.methods import settings as configuration
from ksga.methods.settings import Options
from ksga.problem.knapsack import Knapsack
from ksga.problem.objective import Objective

Problem = Knapsack | Objective

OF_A_FUNCTION = ("n", "minimize", "violation", "vectorized", "cache")


class StudyWarning(UserWarning):
    """A study continued, but could not verify, prove or use its workers."""


@dataclass(frozen=True)
class Task:
    """One trial of one method, with one setting, on one problem."""

    problem: Problem
    method: str
    setting: str
    trial: int
    seed: int
    options: Options
    is_probed: bool = False  # whether to record what the user's code answers

    @property
    def has_own_code(self) -> bool:
        is_function = isinstance(self.problem, Objective)
        return is_function or any(map(callable, self.options.values()))

    @property
    def key(self) -> tuple[str, str, str, int]:
        return self.problem.name, self.method, self.setting, self.trial


class Plan:
    """Problems × methods × settings × trials, checked before any is run."""

    def __init__(
        self,
        problems: Any,
        methods: str | Iterable[str],
        settings: Mapping[str, Options] | None,
        trials: int,
        seed: int,
        common: Options,
    ) -> None:
        common = dict(common)
        self.problems = _problems(validate.listed(problems), common)
        self.methods: list[str] = validate.listed(methods)
        settings = {"default": {}} if settings is None else settings
        if not isinstance(settings, Mapping) or not all(
            isinstance(options, Mapping) for options in settings.values()
        ):
            raise ValueError(
                'settings must map labels to options, as in {"k=3": {"k": 3}}'
            )
        self.settings = {
            label: {**common, **options} for label, options in settings.items()
        }
        self.trials = validate.whole("trials", trials, 1)
        self.seed = validate.whole("seed", seed, 0)
        _check_names("problems", [p.name for p in self.problems])
        _check_names("methods", self.methods)
        _check_names("settings", list(self.settings))
        self.fingerprints = {p.name: of_problem(p) for p in self.problems}
        self.runs = [
            Task(
                problem,
                method,
                label,
                trial,
                self.seed_of(self.fingerprints[problem.name], method, trial),
                self.options_of(problem.name, label),
            )
            for problem in self.problems
            for method in self.methods
            for label in self.settings
            for trial in range(self.trials)
        ]
        self.unread = self._unread()

    def _unread(self) -> list[str]:
        """Check every combination. Return the options that none of them reads."""
        given, read = dict[str, None](), set[str]()
        kinds = {isinstance(problem, Objective) for problem in self.problems}
        for method, options, for_bits in product(
            self.methods, self.settings.values(), kinds
        ):
            own, _ = without_time_limit(options)
            search = configuration.assemble(method, own, for_bits)
            given |= dict.fromkeys(own)
            read |= own.keys() - configuration.unread(method, own, search)
        return [name for name in given if name not in read]

    def seed_of(self, fingerprint: str, method: str, trial: int) -> int:
        """Derive a run's seed from what it is, not from when it runs.

        The setting is left out, so that settings are compared from the same
        first populations.
        """
        identity = f"{fingerprint} {method} {trial} {self.seed}"
        return int.from_bytes(hashlib.sha256(identity.encode()).digest()[:4])

    def options_of(self, problem_name: str, label: str) -> Options:
        """Return a setting's options; class E has 2000 generations."""
        is_class_e = re.fullmatch(r"E-II?-\d", problem_name)
        budget = {"generations": 2000} if is_class_e else {}
        return budget | self.settings[label]


def without_time_limit(options: Options) -> tuple[Options, float | None]:
    """Return a method's own options, and the time limit."""
    own = dict(options)
    time_limit = own.pop("time_limit", None)
    if time_limit is not None:
        time_limit = validate.above("time_limit", time_limit, 0)
    return own, time_limit


def describe(
    method: str, options: Options, for_bits: bool = False
) -> dict[str, Any]:
    """Return every setting that a run would use, in JSON's types."""
    chosen, time_limit = without_time_limit(options)
    values = configuration.every_setting(method, chosen, for_bits)
    text = json.dumps(values | {"time_limit": time_limit}, default=name_of)
    return json.loads(text)


def name_of(part: Any) -> str:
    """Return what a study calls a part of the user's own."""
    return str(getattr(part, "__name__", type(part).__name__))


def _problems(listed: list[Any], common: dict[str, Any]) -> list[Problem]:
    """Make each plain function a problem, by taking some of the options."""
    if not all(isinstance(p, Problem) or callable(p) for p in listed):
        raise ValueError(
            "problems must be a list of Knapsack objects, or of functions"
        )
    if not any(map(callable, listed)):
        return listed
    if "n" not in common:
        raise ValueError(
            "problems must be a list of Knapsack objects, or of functions "
            "with n, the length of their strings, as in study(f, 'sga', n=30)"
        )
    facts = {
        name: common.pop(name) for name in OF_A_FUNCTION if name in common
    }
    return [Objective(p, **facts) if callable(p) else p for p in listed]


def _check_names(what: str, names: list[str]) -> None:
    if not names:
        raise ValueError(f"{what} must not be empty")
    for name, count in Counter(names).items():
        if not isinstance(name, str) or re.search(r"[\0\r\n]|^$", name):
            raise ValueError(f"{what} need one-line names, not {name!r}")
        if count > 1:
            raise ValueError(
                f"{count} {what} are named {name!r}: each needs its own name"
            )
