"""What the rules need to know of a member besides its section."""

from keiryo.calc.choice import Choice


class Role(Choice):
    COLUMN = "column", "柱"
    POST = "post", "間柱", "支柱", "束"
    STUD = "stud", "たて枠", "縦枠", "竪枠", "スタッド", "縦胴縁", "竪胴縁"
    BEAM = "beam", "はり", "梁", "大梁", "小梁", "横架材", "まぐさ", "大引", "girder"
    JOIST = "joist", "根太", "床根太"
    RAFTER = "rafter", "たるき", "垂木"
    PURLIN = "purlin", "母屋", "もや"
    GIRT = "girt", "胴縁", "横胴縁"
    BRACE = "brace", "筋かい", "筋交い", "筋違", "ブレース", "斜材"
    TRUSS = "truss", "トラス", "トラス材"
    OTHER = "other", "その他", "二次部材", "secondary"

    @property
    def is_column(self) -> bool:
        return self in (Role.COLUMN, Role.POST, Role.STUD)

    @property
    def is_beam(self) -> bool:
        return self in (Role.BEAM, Role.JOIST, Role.RAFTER, Role.PURLIN, Role.GIRT)


class Sheathing(Choice):
    """The flanges that are screwed to structural boards."""

    NONE = "none", "なし", "無", "無し"
    TOP = "top", "上フランジ", "上", "上面"
    BOTTOM = "bottom", "下フランジ", "下", "下面"
    BOTH = "both", "両面", "両フランジ", "両側"

    @property
    def on_top(self) -> bool:
        return self in (Sheathing.TOP, Sheathing.BOTH)

    @property
    def on_bottom(self) -> bool:
        return self in (Sheathing.BOTTOM, Sheathing.BOTH)


class Buckling(Choice):
    """How the elastic buckling stress is found."""

    FORMULA = "formula", "算定式", "式", "略算"
    EIGEN = "eigen", "固有値解析", "固有値", "eigenvalue"


class SteelRules(Choice):
    LIGHT_GAUGE = "notification-1641", "告示1641", "1641", "薄板軽量形鋼"
    ORDINARY = "ordinary", "一般の鋼材", "鉄骨造"


class Weld(Choice):
    """How an aluminium member is welded."""

    NONE = "none", "なし", "無", "無し"
    ALONG = "along", "材軸方向", "縦"
    ACROSS = "across", "材軸直交", "横"
    BOTH = "both", "両方向", "材軸方向と直交", "両方"

    @property
    def along(self) -> bool:
        return self in (Weld.ALONG, Weld.BOTH)

    @property
    def across(self) -> bool:
        return self in (Weld.ACROSS, Weld.BOTH)


class LateralEnds(Choice):
    """What holds the two ends of a beam's length between lateral braces."""

    BRACED = "braced", "両端横補剛", "横補剛"
    ONE_RIGID = "one-rigid", "一端剛接合", "一端剛"
    RIGID = "rigid", "両端剛接合", "両端剛"


class SpanLoad(Choice):
    """The load along a member. Uniform and central ones are those of a simple beam."""

    OTHER = "other", "その他"
    UNIFORM = "uniform", "等分布荷重", "等分布"
    CENTRAL = "central", "中央集中荷重", "中央集中", "point"
    DISTRIBUTED = "distributed", "分布荷重", "分布"

    @property
    def is_spread(self) -> bool:
        return self in (SpanLoad.UNIFORM, SpanLoad.DISTRIBUTED)


class LoadPosition(Choice):
    """Where the load meets a bare open section."""

    FLANGE = "flange", "フランジ中央", "フランジ"
    WEB = "web", "ウェブ", "ウェブ上"
    SHEAR_CENTRE = "shear-centre", "せん断中心", "ねじれ拘束", "shear-center"


class BearingPosition(Choice):
    END = "end", "端部", "端"
    INTERIOR = "interior", "中間", "中間部"
