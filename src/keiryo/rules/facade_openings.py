"""How the openings in the outer walls of a frame hand their loads on."""

from keiryo.calc.clause import Basis
from keiryo.calc.text import Text
from keiryo.rules.building_loads import FORCES
from keiryo.rules.routes import provision

OPENINGS = FORCES.reading(
    Basis.PRACTICE,
    "外壁の開口部の荷重の伝達",
    "How openings in outer walls hand their load on",
    Text(
        "開口は閉じているものとし、その風圧力は両脇の柱・方立に伝える。建具の重量は、シャッターでは"
        "まぐさに、窓では窓台に、偏心なく加え、その全部を階の上端の地震用重量に含める。"
        "胴縁と外装材は開口の縁で切れる。まぐさと窓台は"
        "両端ピンとし、その上下の壁と開口の各半分の風圧力（骨組用）と、その上に載る壁の全重量に"
        "対して検定する。",
        "An opening is taken as shut, and its wind goes to the columns or posts at its jambs. A "
        "shutter hangs on its header and a window stands on its sill rail, with no eccentricity. "
        "All their weight counts in the seismic weight at the top of the storey. "
        "Girts and sheeting stop at its edges. Headers and sill rails are pinned, and are checked "
        "under the frame's wind on half of the wall and of the opening above and below them, and "
        "under the whole weight of the wall that stands on them.",
    ),
)
SHUTTER_RULE = provision(
    "shutters",
    OPENINGS,
    Text("シャッター・窓とその取付け部", "Shutters, windows and their fixings"),
)
