"""What the chapters on a building share."""

from keiryo.calc.notation import symbol
from keiryo.calc.text import Text, Words
from keiryo.calc.units import KN
from keiryo.report.document import Column, Number

STOREY = Text("階", "Storey")
PLACE = Text("位置", "Position")
FORCES = Text("応力図", "Force diagrams")
FOUNDATION = Text("基礎", "Foundation")
REACTIONS = Text("基礎反力", "Reactions")
RATIOS = Text("検定比図", "Ratio diagrams")
MEMBERS = Text("部材", "Members")
STUD_WALLS = Text("たて枠壁と単純支持の部材", "Stud walls and simple members")
FRAME = Text("骨組", "The frame")
SHARES = Text("各耐力壁の負担せん断力", "Each wall's share of the storey shear")
WIND_ACROSS = Text("壁の面外の風圧力", "Wind across the walls")
CENTRES = Text("重心の計算", "Centres of mass")
DIRECTION = Column(Text("方向", "Along"), align="center")


def kilo(newtons: float, decimals: int = 2) -> Number:
    return Number(float(newtons) / KN, decimals)


def symbol_columns(group: Words = "", /, **units: str) -> list[Column]:
    return [Column(symbol(name), unit, group=group) for name, unit in units.items()]
