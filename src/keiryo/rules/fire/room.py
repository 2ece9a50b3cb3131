"""The fire in a room: its heat, its burning rate, how hot it gets and how long it lasts.

Lengths are m and areas m², except the thickness of a lining, which is mm.
"""

from keiryo.calc.choice import Choice
from keiryo.calc.formula import formula
from keiryo.calc.functions import Value, exp, maximum, sqrt, total, where
from keiryo.rules.fire.clauses import BURNING, DURATION, HEAT, TEMPERATURE


class RoomUse(Choice):
    DWELLING = "dwelling", "住宅の居室", "住宅"
    BEDROOM = "bedroom", "住宅以外の寝室・病室", "寝室", "病室", "ward"
    OFFICE = "office", "事務室"
    MEETING_ROOM = "meeting-room", "会議室"
    CLASSROOM = "classroom", "教室"
    ARENA = "arena", "体育館のアリーナ", "アリーナ", "gym"
    EXHIBITION = "exhibition", "展示室"
    BOOK_SHOP = "furniture-or-book-shop", "家具・書籍の売場"
    SHOP = "shop", "その他の売場", "売場"
    CANTEEN = "canteen", "簡易な食堂"
    RESTAURANT = "restaurant", "その他の飲食室", "飲食室"
    FIXED_SEATS = "fixed-seats", "客席（固定席）", "固定席"
    SEATS = "seats", "客席（その他）", "客席"
    STAGE = "stage", "舞台"
    PARKING_BAY = "parking-bay", "車室"
    PARKING_LANE = "parking-lane", "車路"
    CORRIDOR = "corridor", "廊下・階段", "廊下", "階段", "stair"
    PUBLIC_LOBBY = "theatre-or-shop-lobby", "劇場・店舗等のロビー"
    LOBBY = "lobby", "その他のロビー", "ロビー", "玄関ホール"
    MACHINE_ROOM = "machine-room", "機械室"
    TERRACE = "terrace", "屋上広場・バルコニー", "屋上広場", "バルコニー", "balcony"
    STORE = "store-room", "倉庫", "warehouse"


FIRE_LOADS = {
    RoomUse.DWELLING: 720,
    RoomUse.BEDROOM: 240,
    RoomUse.OFFICE: 560,
    RoomUse.MEETING_ROOM: 160,
    RoomUse.CLASSROOM: 400,
    RoomUse.ARENA: 80,
    RoomUse.EXHIBITION: 240,
    RoomUse.BOOK_SHOP: 960,
    RoomUse.SHOP: 480,
    RoomUse.CANTEEN: 240,
    RoomUse.RESTAURANT: 480,
    RoomUse.FIXED_SEATS: 400,
    RoomUse.SEATS: 480,
    RoomUse.STAGE: 240,
    RoomUse.PARKING_BAY: 240,
    RoomUse.PARKING_LANE: 32,
    RoomUse.CORRIDOR: 32,
    RoomUse.PUBLIC_LOBBY: 160,
    RoomUse.LOBBY: 80,
    RoomUse.MACHINE_ROOM: 160,
    RoomUse.TERRACE: 80,
    RoomUse.STORE: 2000,
}
"""ql in MJ/m²."""


class LiningClass(Choice):
    NON_COMBUSTIBLE = "non-combustible", "不燃材料", "不燃"
    QUASI_NON_COMBUSTIBLE = "quasi-non-combustible", "準不燃材料", "準不燃"
    RETARDANT = "fire-retardant", "難燃材料", "難燃"
    WOOD = "wood", "木材等", "木材"


FINISHES = {
    LiningClass.NON_COMBUSTIBLE: (0.8, 0.1),
    LiningClass.QUASI_NON_COMBUSTIBLE: (1.6, 0.2),
    LiningClass.RETARDANT: (3.2, 0.4),
    LiningClass.WOOD: (8.0, 1.0),
}
"""qf in MJ/(m²·mm), and the oxygen factor φ."""


class Boundary(Choice):
    CONCRETE = "concrete", "コンクリート・ブロック", "コンクリート", "ブロック", "block"
    LIGHT_PARTITION = "light-partition", "軽微な間仕切壁", "軽量間仕切"
    METAL_ROOF = "metal-roof", "金属板屋根・膜", "金属板屋根", "膜", "membrane"


THERMAL_INERTIA = {
    Boundary.CONCRETE: 1.75,
    Boundary.LIGHT_PARTITION: 0.3,
    Boundary.METAL_ROOF: 2.8,
}
"""Ih in kW·s^½/(m²·K)."""


class Separation(Choice):
    FIRE_RESISTIVE = "fire-resistive", "耐火構造"
    ONE_HOUR_QUASI = "one-hour-quasi", "一時間準耐火構造", "1時間準耐火構造", "特定準耐火構造"
    QUASI = "quasi", "準耐火構造"
    OTHER = "other", "その他"


class Door(Choice):
    SPECIFIED = "specified", "特定防火設備"
    STANDARD = "standard", "防火設備"
    OTHER = "other", "その他"


DOOR_RATINGS = {Door.SPECIFIED: 60, Door.STANDARD: 20}
"""Minutes."""

_INFLOW = {
    (Separation.FIRE_RESISTIVE, Door.SPECIFIED): 0.0,
    (Separation.FIRE_RESISTIVE, Door.STANDARD): 0.07,
    (Separation.ONE_HOUR_QUASI, Door.SPECIFIED): 0.01,
    (Separation.ONE_HOUR_QUASI, Door.STANDARD): 0.08,
    (Separation.QUASI, Door.SPECIFIED): 0.05,
    (Separation.QUASI, Door.STANDARD): 0.09,
}


HOTTEST_REGIME = 0.081
"""The χ at which α peaks: with wider openings the fire burns no faster."""


def inflow_factor(wall: Separation, door: Door) -> float:
    """fa: the share of a neighbouring room's heat that counts."""
    return _INFLOW.get((wall, door), 0.15)


@formula("Ih", "kW·s^½/(m²·K)", TEMPERATURE, "熱慣性", "Thermal inertia")
def thermal_inertia(k: Value, rho: Value, c: Value) -> Value:
    """k is in W/(m·K), rho in kg/m³ and c in kJ/(kg·K)."""
    return sqrt(k / 1000 * rho * c)


@formula("Q0", "MJ", HEAT, "収納可燃物と内装材の発熱量", "Heat of the contents and linings")
def own_heat(ql: Value, Ar: Value, qf: Value, Af: Value, df: Value) -> Value:
    return ql * Ar + total(qf * Af * df)


@formula("Qr", "MJ", HEAT, "可燃物の発熱量（隣接室を含む）", "Heat, with that of the neighbours")
def total_heat(Q0: Value, fa: Value, Qa: Value) -> Value:
    return Q0 + total(fa * Qa)


@formula("Afuel", "m²", BURNING, "可燃物表面積", "Surface of the fuel")
def fuel_surface(ql: Value, Ar: Value, phi: Value, Af: Value) -> Value:
    return 0.26 * ql ** (1 / 3) * Ar + total(phi * Af)


@formula("fop", "m^2.5", BURNING, "有効開口因子", "Opening factor")
def opening_factor(Aop: Value, Hop: Value, Ar: Value, Hr: Value) -> Value:
    return maximum(total(Aop * sqrt(Hop)), Ar * sqrt(Hr) / 70)


@formula("chi", "", BURNING, "燃焼型支配因子", "Burning regime factor")
def regime_factor(fop: Value, Afuel: Value) -> Value:
    return fop / Afuel


@formula("qb", "MW", BURNING, "1秒間当たりの発熱量", "Burning rate")
def burning_rate(chi: Value, Afuel: Value) -> Value:
    return where(
        chi <= 0.081,
        1.6 * chi * Afuel,
        where(chi <= 0.1, 0.13 * Afuel, (2.5 * chi * exp(-(11 * chi)) + 0.048) * Afuel),
    )


@formula("tf", "min", DURATION, "火災の継続時間", "Duration of the fire")
def duration(Qr: Value, qb: Value) -> Value:
    return Qr / (60 * qb)


@formula("alpha", "", TEMPERATURE, "火災温度上昇係数", "Temperature rise factor")
def temperature_factor(qb: Value, Ac: Value, Ih: Value, fop: Value) -> Value:
    return 1280 * (qb / (sqrt(total(Ac * Ih)) * sqrt(fop))) ** (2 / 3)


@formula("alpha_l", "", TEMPERATURE, "部材近傍火災温度上昇係数", "Local temperature rise factor")
def local_temperature_factor(z: Value) -> Value:
    return where(z <= 2, 500, where(z <= 7, 500 - 100 * (z - 2), 0))


@formula("Tf", "°C", None, "火災温度", "Temperature of the fire")
def fire_temperature(alpha: Value, t: Value) -> Value:
    return alpha * t ** (1 / 6) + 20
