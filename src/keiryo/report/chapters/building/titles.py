"""The titles of the tables and figures on loads, to which other chapters point with `See`."""

from keiryo.calc.text import TERMS, Text

DEAD_LOADS = TERMS["固定荷重"]
LIVE_LOADS = Text("積載荷重", "Live loads")
SNOW = Text("積雪荷重", "Snow")
PLAN_LOADS = Text(
    "床・屋根の単位荷重（水平投影面あたり）", "Unit loads of floors and roofs, on plan"
)
VELOCITY_PRESSURE = Text("速度圧", "Velocity pressure")
WIND_PRESSURES = Text("風力係数と風圧力", "Coefficients and pressures")
WIND_ON_PARTS = Text("各部が受ける風圧力", "The wind pressure that each part takes")
WIND_CASES = Text("風荷重のケース", "Wind cases")
WIND_AREAS = Text("見付面積と風荷重", "Areas exposed to wind, and their loads")
STOREY_WEIGHTS = Text("地震用重量", "Seismic weights")
STOREY_SHEARS = TERMS["地震層せん断力"]
COMBINATIONS = Text("荷重の組合せ", "Combinations")
TRIBUTARY_PLANS = Text("荷重分布図", "Tributary areas")
TAKEDOWN = Text("軸力表", "Loads on each wall, post and beam")
EQUILIBRIUM = Text("荷重と反力の釣合い", "Loads against reactions")
