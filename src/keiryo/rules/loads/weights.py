"""Dead loads (令第84条) and live loads (令第85条), in N/m²."""

from keiryo.calc.choice import Choice
from keiryo.calc.clause import Basis
from keiryo.calc.text import Text
from keiryo.rules.documents import ORDER

DEAD = ORDER.clause("第84条", "固定荷重", "Dead load")
LIVE = ORDER.clause("第85条", "積載荷重", "Live load")
WAREHOUSE = LIVE.reading(
    Basis.PRACTICE,
    "倉庫の積載荷重",
    "Live load of a warehouse",
    Text(
        "倉庫業を営む倉庫の床の下限 3900 N/m² を、架構用と地震用にも用いる。",
        "The least value for the floor of a commercial warehouse, 3900 N/m², serves for frames "
        "and earthquakes too.",
    ),
    why=Text(
        "条文は床用の下限だけを定める。実況の荷重がこれを超えるときは数値で入力する。",
        "The Order sets only that. Give a greater actual load as numbers.",
    ),
)


class Finish(Choice):
    TILE_ROOF = "tile-roof", "瓦ぶき", "瓦葺き", "瓦"
    TILE_ROOF_ON_CLAY = "tile-roof-on-clay", "瓦ぶき（ふき土あり）"
    CORRUGATED_STEEL_ROOF = "corrugated-steel-roof", "波形鉄板ぶき", "波形鉄板"
    THIN_STEEL_ROOF = "thin-steel-roof", "薄鉄板ぶき", "薄鉄板"
    GLASS_ROOF = "glass-roof", "ガラス屋根"
    THICK_SLATE_ROOF = "thick-slate-roof", "厚形スレートぶき", "厚形スレート"
    BOARD_CEILING = "board-ceiling", "板張天井", "合板張天井", "金属板張天井", "metal-ceiling"
    WOOD_WOOL_CEILING = "wood-wool-ceiling", "木毛セメント板張天井"
    PLASTER_CEILING = "plaster-ceiling", "しっくい塗天井"
    MORTAR_CEILING = "mortar-ceiling", "モルタル塗天井"
    BOARD_FLOOR = "board-floor", "板張床"
    TATAMI_FLOOR = "tatami-floor", "畳敷", "畳敷き", "畳"
    MORTAR_FLOOR = "mortar-floor", "モルタル塗床", "タイル張床", "tile-floor"
    SIDING_WALL = "siding-wall", "下見板張壁", "羽目板張壁"
    LATH_PLASTER_WALL = "lath-plaster-wall", "木ずりしっくい塗壁"
    MESH_MORTAR_WALL = "mesh-mortar-wall", "鉄網モルタル塗壁"


FINISHES = {
    Finish.TILE_ROOF: 640,
    Finish.TILE_ROOF_ON_CLAY: 980,
    Finish.CORRUGATED_STEEL_ROOF: 50,
    Finish.THIN_STEEL_ROOF: 200,
    Finish.GLASS_ROOF: 290,
    Finish.THICK_SLATE_ROOF: 440,
    Finish.BOARD_CEILING: 150,
    Finish.WOOD_WOOL_CEILING: 200,
    Finish.PLASTER_CEILING: 390,
    Finish.MORTAR_CEILING: 590,
    Finish.BOARD_FLOOR: 150,
    Finish.TATAMI_FLOOR: 340,
    Finish.MORTAR_FLOOR: 200,
    Finish.SIDING_WALL: 100,
    Finish.LATH_PLASTER_WALL: 340,
    Finish.MESH_MORTAR_WALL: 640,
}
"""On the finish's own area."""
PER_CENTIMETRE = frozenset({Finish.MORTAR_FLOOR})
"""The finishes whose load is that of each centimetre of thickness."""


class Use(Choice):
    DWELLING = "dwelling", "住宅の居室", "住宅", "居室", "寝室", "病室", "bedroom", "ward"
    OFFICE = "office", "事務室", "事務所"
    CLASSROOM = "classroom", "教室"
    SHOP = "shop", "店舗の売場", "店舗", "売場"
    HALL_FIXED_SEATS = "hall-fixed-seats", "客席・集会室（固定席）"
    HALL = "hall", "客席・集会室（その他）", "集会室"
    CORRIDOR = "public-corridor", "教室・売場・集会室に連絡する廊下等"
    GARAGE = "garage", "自動車車庫", "車庫", "自動車通路"
    BALCONY = "balcony", "屋上広場・バルコニー", "バルコニー", "屋上広場", "terrace"
    PUBLIC_BALCONY = "public-balcony", "学校・百貨店の屋上広場・バルコニー"
    WAREHOUSE = "warehouse", "倉庫"


LIVE_LOADS = {
    Use.DWELLING: (1800, 1300, 600),
    Use.OFFICE: (2900, 1800, 800),
    Use.CLASSROOM: (2300, 2100, 1100),
    Use.SHOP: (2900, 2400, 1300),
    Use.HALL_FIXED_SEATS: (2900, 2600, 1600),
    Use.HALL: (3500, 3200, 2100),
    Use.CORRIDOR: (3500, 3200, 2100),
    Use.GARAGE: (5400, 3900, 2000),
    Use.BALCONY: (1800, 1300, 600),
    Use.PUBLIC_BALCONY: (2900, 2400, 1300),
    Use.WAREHOUSE: (3900, 3900, 3900),
}
"""For floors, for frames, and for the seismic weight."""
