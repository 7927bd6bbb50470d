from . import experiments as experiments, parts as parts, problem as problem
from .experiments.peaks import peak_ratio as peak_ratio
from .experiments.plan import StudyWarning as StudyWarning
from .experiments.runner import study as study
from .experiments.store import load_study as load_study
from .files.limits import ReadWarning as ReadWarning
from .files.read import read as read
from .methods.alternatives import Alternatives as Alternatives
from .methods.box_search import find_optima as find_optima
from .methods.optima import Optima as Optima
from .methods.result import (
    Generation as Generation,
    History as History,
    Result as Result,
    SearchWarning as SearchWarning,
)
from .methods.sequential import alternatives as alternatives
from .methods.settings import (
    OptionWarning as OptionWarning,
    Settings as Settings,
)
from .methods.solve import (
    maximize as maximize,
    minimize as minimize,
    solve as solve,
)
from .methods.table import METHODS as METHODS
from .parts.clustering import (
    Clustering as Clustering,
    FuzzyClustering as FuzzyClustering,
    fuzzy_c_medoids as fuzzy_c_medoids,
    k_medoids as k_medoids,
)
from .parts.contest import Pool as Pool
from .parts.distance import hamming as hamming
from .parts.gray import GrayCode as GrayCode
from .parts.variation import pairwise as pairwise
from .problem.generate import (
    correlated_problem as correlated_problem,
    paper_problem as paper_problem,
    paper_problems as paper_problems,
    random_problem as random_problem,
)
from .problem.knapsack import Knapsack as Knapsack
from .problem.objective import Objective as Objective
from .problem.relaxation import lp_bound as lp_bound
from .teaching.result_plot import plot as plot
from .version import __version__ as __version__
