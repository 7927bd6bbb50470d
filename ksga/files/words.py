"""The headings, labels and marks that a table is recognised by."""

import re
import unicodedata
from functools import lru_cache

from ksga.files.numerals import Cell


def _whole(pattern: str) -> re.Pattern[str]:
    return re.compile(f"^(?:{pattern})$")


def _any_of(*patterns: re.Pattern[str]) -> re.Pattern[str]:
    return re.compile("|".join(pattern.pattern for pattern in patterns))


AT_MOST = {"<=", "=<", "＜＝", *"≤≦⩽"}
SIGNS = AT_MOST | {">=", "=>", "＞＝", "==", *"≥≧⩾=＝<>"}
SIGNED = _whole(rf"({'|'.join(SIGNS)}) *([$€£¥]?\d[\d.,' ]*)?")
BOUND = re.compile(r"^(?:[<>]=?|=<|[≤≦⩽≥≧⩾]) *[$€£¥]?\d[\d.,' ]*$")
BLANK = _whole(r"[$€£¥]? *[-–—]? *[$€£¥]?")  # as accountants write zero
# "12 h", "CHF 400", a formula or its error
MEASURE = _whole(r"(?:[A-Z]{3} )?\d[\d.,: ]*\D{0,8}|[=#].+")

# The rest are searched for in the gist of a cell.
ANY, NONE = re.compile(""), _whole("")
PROFIT = (  # surer words come first
    _whole("profit"),
    _whole("profits|value|benefit|利益|価値"),
    _whole(
        r"(?:(?:expected|estimated|net|annual|item|project|unit) )*"
        r"(?:npv|present value|value|profit|benefit|return|payoff|utility"
        r"|worth|objective(?: function| coef\w*)*|(?:正味)?現在価値|収益|便益)s?"
        r"(?: added| each|,? (?:in|at|per) .*|[ ,/]*[km]?[$€£¥@(].*)?"
    ),
)
NAME = _whole("items?|name|project|title|品目|名前|名称")
NAME_OF = re.compile("(?: name| title|名)$")
UNITS = _whole("|units?|単位")
NUMBER = _whole("number")
AMOUNT = _whole(r"(?!(?:19|20)\d\d$)[$€£¥]?\d[\d ,]+")  # not a year
IDENTIFIER = _whole(
    r"(?:.* )?(?:id|no|nr|code|sku|ref)|#|number|index|row|unnamed \d+|.*番号"
)
REMARK = re.compile(r"\b(?:note|remark|comment|memo)s?\b|備考|メモ|注記?")

_SPENT = (
    r"\b(?:used|usage|spent|consum(?:ed|ption)|utili[sz](?:ed|ation)|allocated"
    r"|lhs|left hand side|sumproduct)\b|使用[量額済]|消費量"
)
_MEANS = "total|amounts?|resources?|capital|cash|budget|funds|capacity"
USED = re.compile(
    rf"{_SPENT}|\b(?:unused|remaining|slack|left ?over)\b|残[り量額]"
    r"|^(?:total )?(?:capital|cash|funds|resources) (?:required|needed)$"
)
STATISTIC = _whole("average|avg|mean|median|平均|min|minimum|max|maximum")
ADDED = _whole(
    r"(?:grand |sub ?)?totals?|sum|summe|gesamt|[合小総]?計"
    rf"|(?:(?:{_MEANS}) )*(?:{_SPENT})"
)
SUM = re.compile(
    r"^(?:(?:grand |sub ?)?totals?\b|sum\b|summe\b|gesamt|合計|目的)"
    r"|(?:計| (?:sub ?)?totals?)$"
    r"|^(?:objective(?: function| value)?|max\w* (?:npv|profit|value|z))$"
)
_ENDS_USED = rf"(?:{USED.pattern})(?: so far| (?:by|in) .*)?$"
TOTAL = re.compile(f"{SUM.pattern}|{_ENDS_USED}")  # of all items, or of some
NO_NAME = _any_of(ADDED, re.compile(r"\b(?:average|avg|minimum|at least)\b"))
ALSO_A_NAME = _whole(r"total|sum|used|spent|floor|target|demand|m(in|ax)\b.*")
NO_ITEM = _any_of(NONE, REMARK, STATISTIC, ADDED, TOTAL, ALSO_A_NAME)
# "Total cost" may be what a choice comes to. "Total refit" is a project.
OUTCOME = re.compile(
    rf"{_ENDS_USED}|^$|合計|目的|^objective( \w+)?$|^max\w* (?:npv|profit|z)$"
    rf"|^(?:total|sum) (?:of |for |in )?(?:the )?(?:{_MEANS}|cost|weight|value"
    r"|npv|profit|spend|outlay|invest\w+|chosen|select\w+|packed|taken|bag)s?\b"
)
ANSWER = _whole(
    r"(?:current|our|this) (?:plan|choice|selection|solution)|chosen|selected"
    r"|selection|solution|committed|actual|current|packed"
    r"|in (?:the )?(?:bag|knapsack)"
)

CAPACITY = _whole("capacity|capacities")
_LIMIT = "capacity|capacities|limits?|available|budget|max|maximum"
PLAIN_LIMIT = _whole(f"{_LIMIT}|容量|上限")
LIMIT = re.compile(  # "Cash available", but not "Budget used"
    rf"^(?!.*(?:each|per item|per project|{USED.pattern})).*(?:\b(?:{_LIMIT}"
    r"|rhs|budgets|availability|right hand side|upper bound|at most)\b"
    r"|capacity$|^maxweight$|容量|上限|予算|制限|利用可能)"
)
LIMIT_PHRASE = re.compile(  # "Daily limit", but not "Budget hotel"
    r"(?:capacit(?:y|ies)|limits?|budget|available|allowed|容量|上限|予算)"
    r"(?: \d+| (?:per|of|in) .*)?$|maximum|^(?:\w+ly )?max ?(?:$|per |weight)"
)
LOWER = re.compile(
    r"\b(?:min|minimum|minima|at least|no less than|lower (?:limit|bound)s?)\b"
    r"|>=|[≥≧]|下限|最低|最小|以上|[(\[](?:lower|floor|exact|exactly|equal|=|>)[)\]]"
)
LOWER_FIRST = re.compile(f"^(?!min@)({LOWER.pattern}|(floor|target|demand)$)")
LOWER_ALONE = _whole(LOWER.pattern)
ROLE = _any_of(STATISTIC, NO_NAME, TOTAL, LIMIT, LOWER_FIRST)
SECOND_LABEL = _any_of(LOWER_ALONE, LIMIT, USED)
WANTED = re.compile(r"\b(?:require[dm]\w*|needed|target|demand|floor)\b|必要")
# With these, "min" may be minutes; with the first, it surely is.
TIME = re.compile(r"time\b|duration|時間")
TIMED = re.compile(
    r"\b(?:labou?r|machine|work|assembly|prep\w*|setup|process|oven|bake|cook"
    r"|paint|travel|length|effort|cpu|lathe|mill|drill|press|kiln|saw|inspection"
    r"|(?!fund|spend|sav|staff|rat|earn|hous|hold|serv|recycl)\w{3,}ing)\b"
)

_REQUIRED = (
    r"\b(?:required|mandat(?:ory|ed)|must|compulsory|obligatory|essential"
    r"|forced?|committed|locked|always|lower bound)\b|必須"
)
# "Must do" heads the required items. "Permit required" does not.
_FILLER = (
    r"(?:is|item|project|legally|do|have|be|in|include|pack|take|fund|select"
    r"|choose|chosen|flag|y ?/ ?n|yes ?/ ?no|or optional|by .*)(?:e?d|s)?"
)
MUST = _whole(rf"(?:{_FILLER} )*(?:{_REQUIRED})(?: {_FILLER}|項目|案件)*")
ASKS = re.compile(rf"^(?:{_FILLER} )*(?:{_REQUIRED})")  # in a remark
CHOSEN = re.compile(
    r"\b(?:chosen?|choose|choice|select\w*|decisions?|include[d]?|taken?|pick"
    r"\w*|pack(?:ed)?|invest|fund(?:ed)?|accept\w*|undertake\w*|yes ?/ ?no"
    r"|solution|binary|variables?|changing cells|investment levels?|1 if \w+)\b"
    r"|^x ?[ij]?$|^values$|選択|採[用否択]"
)
RIVALRY = re.compile(
    r"\b(?:one|two|three|most|only|either|exclusive|limit|max)\b"
)
QUANTITY = _whole(
    r"(?:.* )?(?:quantit(?:y|ies)|qty|copies|count|stock|pieces|pcs|on hand)"
    r"(?: \w+)?|(?:max(?:imum)? |number of |no of )?(?:units|items)"
    r"(?: available)?|available|how many|upper bound|multiplicity"
    r"|.*(?:数量|個数|在庫数?)"
)
CONDITION = re.compile(
    r"\b(?:depends?|dependenc\w+|prerequisites?|requires|exclu[ds]\w+"
    r"|conflicts?|incompatible|forbidden|banned|must not"
    r"|(?:forced?|locked) out)\b|前提|排他|除外"
)
YES = _whole(rf"y|yes|true|x|1|ja|oui|[✓✔☑○◯〇●]|はい|要|{_REQUIRED}")
NO = _whole(r"|n|no|false|0|nein|non|optional|[-–—×✗☐]|いいえ|不要|任意")


def text_of(cell: Cell) -> str:
    """Return a cell as it would be shown."""
    is_text = isinstance(cell, str)
    return str(cell).replace("\xa0", " ") if is_text else f"{cell:.15g}"


def folded(cell: Cell) -> str:
    """Return text without differences of case, width or spacing."""
    text = unicodedata.normalize("NFKC", text_of(cell)).casefold()
    return " ".join(text.replace("\u200b", "").replace("_", " ").split())


@lru_cache(maxsize=2**12)
def gist(cell: Cell) -> str:
    """Return :func:`folded` text without a unit in brackets or punctuation."""
    text = re.sub(r"[(\[][^()\[\]]*[)\]]$|[-:.*?]", " ", folded(cell))
    text = " ".join(text.split())
    return re.sub(r"(?<=[一-鿿]) (?=[一-鿿])", "", text)  # as in 合　計


def says(pattern: re.Pattern[str], *cells: Cell) -> bool:
    """Return whether the gist of any of the cells has one of the words."""
    return any(pattern.search(gist(cell)) for cell in cells)


@lru_cache(maxsize=2**12)
def truth(cell: Cell) -> bool | None:
    """Return what a cell of yes or no says, or None for any other."""
    text = re.sub(r"[.,]0+$", "", folded(cell))
    return True if YES.match(text) else False if NO.match(text) else None
