"""A pile, under a column or under foundation beams."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import Problems, refuse_faults
from keiryo.calc.text import Text
from keiryo.project.blocks.reinforcement import BarSet, Size
from keiryo.project.fields import Block, Flag, Name, Prose, key, quantity

PileForce = Annotated[float, quantity("kN", usual=(0.5, 10_000), gt=0)]
PileMoment = Annotated[float, quantity("kN·m", usual=(0.1, 5_000), gt=0)]
PileLength = Annotated[float, quantity("mm", usual=(100, 100_000), gt=0)]
LoadHeight = Annotated[float, quantity("mm", usual=(20, 10_000), ge=0)]
Blows = Annotated[float, quantity("", usual=(0, 300), ge=0)]
ClayStrength = Annotated[float, quantity("kN/m²", usual=(1, 5_000), ge=0)]

_SAND_OR_CLAY = Text(
    "砂質土なら `Ns`、粘性土なら `qu` の一方を入力してください。",
    "Give either `Ns`, for sand, or `qu`, for clay.",
)
_TWICE = Text(
    "`{other}` も同じものを定めています。どちらかを削除してください。",
    "`{other}` settles the same thing. Remove one of them.",
)
_BELOW_LONG_TERM = Text(
    "長期の値 `{other}` を下回っています。どちらかを直してください。",
    "It is below the long-term `{other}`. Mend one of them.",
)
_NO_FORMULA = Text(
    "スクリューぐいには支持力の算定式がありません。`tests` か `Ra` を入力してください。",
    "Screw piles have no formula. Give `tests` or `Ra`.",
)
_TOO_DEEP = Text(
    "層厚の合計がくいの長さ `length` を超えています。くいに接する部分だけを入力してください。",
    "The layers are thicker in all than the pile's `length`. Give only what the pile touches.",
)
_NOT_A_PIPE = Text(
    "場所打ちコンクリートぐいは `diameter` と `bars` で入力してください。",
    "Describe a pile that is cast in place by `diameter` and `bars`.",
)
_ONLY_WITH = Text(
    "`{other}` がなければ使われません。入力するか、このキーを削除してください。",
    "It is used only with `{other}`. Give that, or remove this key.",
)
_NO_SIDE_LOAD = Text(
    "`Ha`、`Ha_short`、`tests.side` の載荷高さです。いずれかを入力するか、削除してください。",
    "It is the height of `Ha`, `Ha_short` or `tests.side`. Give one of those, or remove it.",
)

_RIVALS = (
    *((own, "tests.push") for own in ("Ra", "Ra_short", "N")),
    *((own, "tests.pull") for own in ("tRa", "tRa_short")),
    *((own, "tests.side") for own in ("Ha", "Ha_short")),
    ("N", "Ra"),
    ("diameter", "section"),
    ("shaft", "section"),
    ("shaft_elsewhere", "shaft"),
    ("head_elsewhere", "head"),
)
"""Keys of which the first would go unused beside the second."""
_COMPANIONS = (("Ra_short", "Ra"), ("material", "section"), ("closed_tip", "section"))


class PileMethod(Choice):
    DRIVEN = "driven", "打込み", "打込みぐい", "打込み杭"
    CEMENT_MILK = "cement-milk", "セメントミルク工法", "セメントミルク", "埋込みぐい"
    CAST_IN_PLACE = "cast-in-place", "場所打ち", "場所打ちぐい", "場所打ち杭"
    SCREW = "screw", "スクリュー", "スクリューぐい", "スクリュー杭", "回転貫入"


class PileLayer(Block):
    """A layer of sand or of clay along a pile."""

    thickness: PileLength = key("層厚", "Length of the pile in this layer")
    Ns: Blows | None = key("砂質土のN値", "Mean N of a sandy layer", default=None)
    qu: ClayStrength | None = key("一軸圧縮強度", "Unconfined strength of a clayey layer", None)
    liquefiable: Flag | None = key("液状化", "This layer may liquefy", default=None)

    @model_validator(mode="after")
    def _is_sand_or_clay(self) -> Self:
        refuse_faults([((self.Ns is None) == (self.qu is None), _SAND_OR_CLAY, "Ns")])
        return self


class PileTests(Block):
    """Ultimate loads on the site: each test's peak, or its load at a movement of 0.1 D."""

    push: tuple[PileForce, ...] = key("押込み", "Ultimate load of each test in push", default=())
    pull: tuple[PileForce, ...] = key("引抜き", "Ultimate load of each test in pull", default=())
    side: tuple[PileForce, ...] = key("水平", "Ultimate load of each test sideways", default=())


class PileRating(Block):
    """Short-term allowable forces, each acting alone; the long term takes half."""

    thrust: PileForce | None = key("許容圧縮力", "Short-term allowable thrust", default=None)
    pull: PileForce | None = key("許容引張力", "Short-term allowable tension", default=None)
    shear: PileForce | None = key("許容せん断力", "Short-term allowable shear", default=None)
    moment: PileMoment | None = key("許容曲げモーメント", "Short-term allowable moment", None)


class Pile(Block):
    """A pile, and what it can carry: given, tested, or from the layers round it."""

    method: PileMethod | None = key("工法", "How the pile is installed", default=None)
    section: Name | None = key("鋼管", "Its steel pipe, such as P-114.3x4.5", default=None)
    material: Name | None = key("材料", "Steel grade of the pipe", default=None)
    diameter: Size | None = key("くい径", "Diameter of a pile that is no steel pipe", None)
    length: PileLength | None = key("くい長", "Length of the pile in the ground", default=None)

    Ra: PileForce | None = key("長期許容支持力", "Long-term allowable thrust", default=None)
    Ra_short: PileForce | None = key(
        "短期許容支持力", "Short-term allowable thrust; twice Ra by default", default=None
    )
    tRa: PileForce | None = key("長期許容引抜き力", "Long-term allowable pull", default=None)
    tRa_short: PileForce | None = key(
        "短期許容引抜き力", "Short-term allowable pull; tRa by default", default=None
    )
    Ha: PileForce | None = key("長期許容水平力", "Long-term allowable side load", default=None)
    Ha_short: PileForce | None = key(
        "短期許容水平力", "Short-term allowable side load; Ha by default", default=None
    )
    tests: PileTests = key("載荷試験", "Load tests on the site", default=PileTests())
    side_height: LoadHeight | None = key(
        "水平力の載荷高さ", "Height above the ground of the tested or allowable side load", None
    )
    N: Blows | None = key("先端N値", "Mean N round the tip; none for a friction pile", None)
    closed_tip: Flag = key("先端閉塞", "The tip of the pipe is closed", default=False)
    layers: tuple[PileLayer, ...] = key("地層", "Layers along the pile, from the top down", ())

    bars: BarSet | None = key("主筋", "Main bars of a pile that is cast in place", default=None)
    hoops: Flag | None = key("帯筋", "The main bars are tied to hoops", default=None)
    certified: Flag | None = key(
        "同等性能", "It is a JIS pile, or approved or tested as of equal capacity", default=None
    )
    shaft: PileRating | None = key("くい体", "Allowable forces of a shaft that is no pipe", None)
    shaft_elsewhere: Flag = key("くい体別途", "The shaft is checked elsewhere", default=False)
    head: PileRating | None = key("くい頭", "Allowable forces of the joint at its head", None)
    head_elsewhere: Flag = key("くい頭別途", "The joint at its head is checked elsewhere", False)
    source: Prose = key("出典", "Report or approval that gives the pile's values", default="")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        problems = Problems()
        for own, other in _RIVALS:
            if self._has(own) and self._has(other):
                problems.add(_TWICE.format(other=other), own)
        for own, other in _COMPANIONS:
            if self._has(own) and not self._has(other):
                problems.add(_ONLY_WITH.format(other=other), own)
        for name in ("Ra", "tRa", "Ha"):
            long, short = getattr(self, name), getattr(self, f"{name}_short")
            if long and short and short < long:
                problems.add(_BELOW_LONG_TERM.format(other=name), f"{name}_short")
        if self.side_height and not (self.Ha or self.Ha_short or self.tests.side):
            problems.add(_NO_SIDE_LOAD, "side_height")
        if self.length and round(sum(layer.thickness for layer in self.layers)) > self.length:
            problems.add(_TOO_DEEP, "layers")
        self._suits_its_method(problems)
        problems.raise_any()
        return self

    def _suits_its_method(self, problems: Problems) -> None:
        is_cast = self.method is PileMethod.CAST_IN_PLACE
        if is_cast and self.section:
            problems.add(_NOT_A_PIPE, "section")
        for name in () if is_cast else filter(self._has, ("bars", "hoops")):
            problems.add(_ONLY_WITH.format(other="method: cast-in-place"), name)
        for name in filter(self._has, ("N", "layers")) if self.method is PileMethod.SCREW else ():
            problems.add(_NO_FORMULA, name)

    def _has(self, path: str) -> bool:
        block, _, name = path.rpartition(".")
        return bool(getattr(self.tests if block else self, name))
