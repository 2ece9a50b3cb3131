"""The `fire` block: rooms, and the members that face them."""

from typing import Annotated, Self

from pydantic import model_validator

from keiryo.calc.choice import Choice
from keiryo.calc.errors import Problems, suggest
from keiryo.calc.text import Text, join
from keiryo.calc.units import METRE
from keiryo.project.fields import (
    Block,
    Count,
    Flag,
    FloorArea,
    Name,
    NonNegative,
    Positive,
    Span,
    Stress,
    key,
    quantity,
)
from keiryo.rules.fire.methods import Covering, HeatedJoint
from keiryo.rules.fire.room import Boundary, Door, LiningClass, RoomUse, Separation

Compression = Annotated[float, quantity("kN", usual=(0, 50_000), ge=0)]
Downward = Annotated[float, quantity("kN/m", usual=(0, 3_000), ge=0)]
Pressure = Annotated[float, quantity("N/m²", usual=(100, 100_000), ge=0)]
Minutes = Annotated[float, quantity("min", usual=(0.5, 2_000), gt=0)]
Rating = Annotated[float, quantity("min", usual=(5, 1_000), gt=0)]
Layer = Annotated[float, quantity("mm", usual=(0.1, 300), gt=0)]
Cover = Annotated[float, quantity("mm", usual=(8, 300), ge=0)]
Area = Annotated[float, quantity("mm²", usual=(25, 100_000), gt=0)]
Size = Annotated[float, quantity("mm", usual=(50, 10_000), gt=0)]
Elevation = Annotated[float, quantity("mm", usual=(50, 200_000), ge=0)]


class Opening(Block):
    width: Span = key("幅", "Width of the opening")
    height: Span = key("高さ", "Height of the opening")
    count: Count = key("箇所数", "Number of such openings", default=1)


class Lining(Block):
    material: LiningClass = key("材料", "Class of the lining")
    area: FloorArea = key("面積", "Its surface")
    thickness: Layer = key("厚さ", "Its thickness")


class Surface(Block):
    """A wall, floor or ceiling. Give `material`, or `Ih`, or `k`, `rho` and `c`."""

    area: FloorArea = key("面積", "Its surface")
    material: Boundary | None = key("材料", "A listed construction", default=None)
    Ih: Positive | None = key(
        "熱慣性", "Thermal inertia in kW·s^½/(m²·K)", default=None, usual=(0.02, 20)
    )
    k: Positive | None = key("熱伝導率", "In W/(m·K)", default=None, usual=(0.01, 300))
    rho: Positive | None = key("密度", "In kg/m³", default=None, usual=(10, 10_000))
    c: Positive | None = key("比熱", "In kJ/(kg·K)", default=None, usual=(0.1, 5))


class Neighbour(Block):
    identity = ("room",)

    room: Name = key("隣接室", "The neighbouring room")
    wall: Separation = key("区画", "The wall or floor between", default=Separation.OTHER)
    door: Door = key("開口部", "Its doors; specified if it has none", default=Door.OTHER)


_TALL_OPENING = Text(
    "開口が室の天井高さ {height:g} mm より高くなっています。どちらかの `height` を直してください。",
    "The opening is taller than its room, {height:g} mm. Mend the `height` of one of them.",
)
_TOO_MUCH_SURFACE = Text(
    "周壁と開口の面積の合計 {total:g} m² は、この床面積と天井高さの室にはあり得ません。"
    "面積（m²）と箇所数を確かめてください。",
    "The enclosure and the openings add up to {total:g} m², more than any room of this area and "
    "height has. Look at the areas, which are in m², and the counts.",
)
_LOWEST_ROOM = 1_000
_NARROWEST_ROOM = 1.0
"""In metres. A corridor has the most wall for its floor."""


class Room(Block):
    """`alpha` and `duration` are each derived from the room's description unless given."""

    id: Name = key("室名", "Name of the room")
    area: FloorArea = key("床面積", "Floor area")
    alpha: Positive | None = key(
        "火災温度上昇係数", "Temperature rise factor α", None, aliases=("α",), usual=(30, 2000)
    )
    duration: Minutes | None = key("火災継続時間", "Duration of the fire", default=None)
    use: RoomUse | None = key("用途", "Use, which sets the fire load", default=None)
    ql: Annotated[float, quantity("MJ/m²", usual=(10, 50_000), gt=0)] | None = key(
        "収納可燃物の発熱量", "Fire load, in place of the use", default=None
    )
    height: Span | None = key(
        "天井高さ", "Mean height to the ceiling", None, usual=(_LOWEST_ROOM, 200_000)
    )
    openings: tuple[Opening, ...] | None = key("開口", "Openings", default=None)
    windowless: Flag = key("開口なし", "The room has no openings", default=False)
    linings: tuple[Lining, ...] | None = key("内装", "Linings of walls, floor and ceiling", None)
    unlined: Flag = key("内装なし", "The room has no linings", default=False)
    enclosure: tuple[Surface, ...] = key("周壁", "Walls, floor and ceiling", default=())
    neighbours: tuple[Neighbour, ...] = key(
        "隣接", "Rooms next to it; name each pair once", default=()
    )

    @model_validator(mode="after")
    def _surfaces_fit(self) -> Self:
        problems = Problems()
        for index, opening in enumerate(self.openings or ()):
            if self.height and opening.height > self.height:
                problems.add(_TALL_OPENING.format(height=self.height), "openings", index, "height")
        opened = sum(o.count * o.width * o.height / METRE**2 for o in self.openings or ())
        total = opened + sum(surface.area for surface in self.enclosure)
        perimeter = 2 * (self.area / _NARROWEST_ROOM + _NARROWEST_ROOM)
        is_plausible = (self.height or 0) >= _LOWEST_ROOM  # or else the height is to blame
        if self.height and is_plausible and total > 2 * self.area + perimeter * self.height / METRE:
            problems.add(_TOO_MUCH_SURFACE.format(total=round(total)), "area")
        problems.raise_any()
        return self


class BuildingElement(Choice):
    COLUMN = "column", "柱"
    BEAM = "beam", "はり", "梁"
    WALL = "wall", "壁"
    FLOOR = "floor", "床"
    ROOF = "roof", "屋根"
    STAIR = "stair", "階段"
    DOOR = "door", "防火設備", "扉"


class Construction(Choice):
    METAL = "metal", "鉄骨造・アルミニウム合金造", "鉄骨造", "steel", "aluminium", "アルミ"
    CONCRETE = "concrete", "鉄筋コンクリート造", "RC", "RC造"
    LIGHTWEIGHT_CONCRETE = "lightweight-concrete", "一種軽量コンクリート造", "軽量コンクリート"
    TIMBER = "timber", "木造"
    RATED = "rated", "耐火構造"


class BeamEnd(Choice):
    PINNED = "pinned", "ピン", "pin"
    RIGID = "rigid", "剛接合", "剛"
    WELDED = "welded", "溶接による剛接合", "溶接"


_LOADS = {
    BuildingElement.COLUMN: ("P",),
    BuildingElement.BEAM: ("w", "point_load"),
    BuildingElement.WALL: ("w",),
    BuildingElement.FLOOR: ("q",),
    BuildingElement.ROOF: ("q",),
}
_NOT_ITS_LOAD = Text(
    "{kind}の算定式はこの荷重を扱えません。荷重は {keys} で入力してください。",
    "The formulas for a {kind} cannot take this load. Give its load as {keys}.",
)
_DEEP_COVER = Text(
    "かぶり厚さは断面の寸法より小さくしてください。", "The cover must be less than the section."
)
_DEEP_BARS = Text(
    "有効せいは `D` より小さくしてください。", "An effective depth must be less than `D`."
)


class FireMember(Block):
    """Each kind and construction reads only the keys that its formulas ask for."""

    id: Name = key("符号", "Name of the member")
    kind: BuildingElement = key("部位", "column, beam, wall, floor, roof, stair or door")
    room: Name | None = key("室", "The room that it faces", default=None)
    rooms: tuple[Name, ...] = key("面する室", "The rooms, if it faces several", default=())
    construction: Construction | None = key(
        "構造", "By default rated if `rating` is given, and else metal", default=None
    )
    rating: Rating | None = key("耐火時間", "Rated time of the construction", default=None)
    door: Door | None = key("防火設備の種類", "specified (60 min) or standard", default=None)
    height: Elevation | None = key("床からの高さ", "Of its lowest part", None, aliases=("z",))
    alpha_local: NonNegative | None = key(
        "部材近傍火災温度上昇係数", "αl, in place of the height", default=None
    )
    length: Span | None = key("長さ", "Length of a column, or span of a beam", default=None)

    P: Compression | None = key("圧縮力", "On a column", default=None)
    w: Downward | None = key("分布荷重", "On a beam, or along a bearing wall", default=None)
    point_load: Compression | None = key("集中荷重の合計", "Sum of those on a beam", default=None)
    points: Count = key("加力点の数", "Number of point loads", default=1)
    q: Pressure | None = key("床荷重", "On a floor or a roof", default=None)

    section: Name | None = key("断面", "Steel or aluminium section", default=None)
    material: Name | None = key("材質", "Steel grade or alloy", default=None)
    welded: Flag | None = key(
        "溶接の有無", "Aluminium: a weld in a column, or within a beam's span", default=None
    )
    joint: HeatedJoint | None = key("接合方法", "Aluminium: how it is joined", default=None)
    bolt: Layer | None = key("ボルト径", "Diameter of the galvanised bolts", None, usual=(3, 100))
    start: BeamEnd | None = key("始端", "A beam's first end; pinned by default", default=None)
    end: BeamEnd | None = key("終端", "Its other end", default=None)
    tied_to_slab: Flag = key("床スラブに緊結", "A beam's top is tied to a slab", default=False)
    under_slab: Flag = key("3面加熱", "A beam's top flange lies against a slab", default=False)
    hot_formed: Flag = key("熱間成形", "A steel box is hot-formed or built up", default=False)
    covering: Covering | None = key("耐火被覆", "rock-wool or board, on steel", default=None)
    covering_thickness: Layer | None = key("被覆厚さ", "Its thickness", None, usual=(5, 300))
    covering_perimeter: Span | None = key("被覆の加熱周長", "Hi, if not derived", default=None)
    covering_area: Area | None = key("被覆の断面積", "Ai, if not derived", None, usual=(25, 1e6))

    b: Size | None = key("幅", "Width of a concrete column or of timber", default=None)
    D: Size | None = key("せい・厚さ", "Depth, or thickness of a wall or a floor", default=None)
    Fc: Stress | None = key("コンクリート強度", "Design strength", default=None, usual=(9, 150))
    cover: Cover | None = key("かぶり厚さ", "Least cover of the main bars", default=None)
    bearing: Flag = key("耐力壁", "Whether a wall bears load", default=True)
    outer: Flag | None = key("外壁", "Whether a wall is an outer wall", default=None)
    spread: Flag = key("延焼のおそれ", "Whether fire may spread to an outer wall", default=True)

    under_reinforced: Flag | None = key(
        "釣合い鉄筋比以下", "The steel is at or below the balanced ratio", default=None
    )
    F: Stress | None = key(
        "鉄筋の基準強度", "Design strength of the main bars", None, usual=(100, 1_000)
    )
    lx: Span | None = key("短辺", "A slab's short span", default=None)
    ly: Span | None = key("長辺", "Its long span", default=None)
    At1: Area | None = key("始端の主筋量", "Top steel at a rigid end; a slab's per m", default=None)
    At2: Area | None = key("終端の主筋量", "The same at the other end", default=None)
    At3: Area | None = key("中央の主筋量", "Bottom steel at midspan", default=None)
    D1: Span | None = key("始端の有効せい", "Effective depth there; D3 by default", default=None)
    D2: Span | None = key("終端の有効せい", "The same at the other end", default=None)
    D3: Span | None = key("中央の有効せい", "Effective depth at midspan", default=None)
    Aty1: Area | None = key("長辺方向の始端の主筋量", "At1 along the long span", default=None)
    Aty2: Area | None = key("長辺方向の終端の主筋量", "At2 along the long span", default=None)
    Aty3: Area | None = key("長辺方向の中央の主筋量", "At3 along the long span", default=None)
    Dy1: Span | None = key("長辺方向の始端の有効せい", "D1 along the long span", default=None)
    Dy2: Span | None = key("長辺方向の終端の有効せい", "D2 along the long span", default=None)
    Dy3: Span | None = key("長辺方向の中央の有効せい", "D3 along the long span", default=None)
    cover_y: Cover | None = key(
        "長辺方向のかぶり厚さ", "Cover of the long-span bars; `cover` by default", default=None
    )

    @model_validator(mode="after")
    def _loads_are_used(self) -> Self:
        problems = Problems()
        own = _LOADS.get(self.kind, ())
        for name in ("P", "w", "point_load", "q"):
            if getattr(self, name) and own and name not in own:
                keys = join(f"`{key}`" for key in own)
                problems.add(_NOT_ITS_LOAD.format(kind=self.kind.label, keys=keys), name)
        problems.raise_any()
        return self

    @model_validator(mode="after")
    def _bars_lie_within(self) -> Self:
        problems = Problems()
        sides = [side for side in (self.b, self.D) if side]
        for name in ("cover", "cover_y"):
            if sides and (getattr(self, name) or 0) >= min(sides):
                problems.add(_DEEP_COVER, name)
        for name in ("D1", "D2", "D3", "Dy1", "Dy2", "Dy3"):
            if self.D and (getattr(self, name) or 0) >= self.D:
                problems.add(_DEEP_BARS, name)
        problems.raise_any()
        return self

    @property
    def faces(self) -> tuple[str, ...]:
        """Every room that it faces."""
        return tuple(dict.fromkeys(((self.room,) if self.room else ()) + self.rooms))


_NO_ROOM = Text("室「{name}」は `rooms` にありません。", "There is no room '{name}' in `rooms`.")
_ITSELF = Text("室自身を隣接室にはできません。", "A room cannot be its own neighbour.")
_ABOVE_CEILING = Text(
    "柱の下端が室「{name}」の天井（{height:g} mm）より上にあります。`height` は柱の長さではなく、"
    "下端の床からの高さです。",
    "The column starts above the ceiling of room '{name}', {height:g} mm. `height` is not its "
    "length, but that of its foot above the floor.",
)
_FAR_ABOVE = Text(
    "はりの下端が室「{name}」の天井（{height:g} mm）よりはるか上にあります。`height` は、地盤面"
    "ではなく、その室の床から測ります。",
    "The beam lies far above the ceiling of room '{name}', {height:g} mm. `height` is measured "
    "from the floor of that room, not from the ground.",
)
_HIGHEST_BEAM = 1.5
"""Times the mean height of its room. It may lie under a ridge, or behind the ceiling."""
_SHORT_SPAN = Text(
    "`lx` は短辺です。`ly` と入れ替え、配筋の向きも合わせてください。",
    "`lx` is the short span. Swap it with `ly`, and the bars with them.",
)


def _above_the_room(member: FireMember, room: Room) -> Text | None:
    share = member.height / room.height if member.height and room.height else 0
    if member.kind is BuildingElement.COLUMN and share >= 1:
        return _ABOVE_CEILING
    return _FAR_ABOVE if member.kind is BuildingElement.BEAM and share > _HIGHEST_BEAM else None


class Fire(Block):
    rooms: tuple[Room, ...] = key("室", "Rooms in which a fire may burn", default=())
    members: tuple[FireMember, ...] = key("部材", "Members that face them", default=())

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        problems = Problems()
        known = {room.id: room for room in self.rooms}

        def expect(name: str | None, *path: str | int) -> None:
            if name is not None and name not in known:
                problems.add(_NO_ROOM.format(name=name) + suggest(name, known), *path)

        for index, room in enumerate(self.rooms):
            for place, neighbour in enumerate(room.neighbours):
                expect(neighbour.room, "rooms", index, "neighbours", place, "room")
                if neighbour.room == room.id:
                    problems.add(_ITSELF, "rooms", index, "neighbours", place, "room")
        for index, member in enumerate(self.members):
            expect(member.room, "members", index, "room")
            for place, name in enumerate(member.rooms):
                expect(name, "members", index, "rooms", place)
            for room in (known[name] for name in member.faces if name in known):
                if fault := _above_the_room(member, room):
                    message = fault.format(name=room.id, height=room.height)
                    problems.add(message, "members", index, "height")
            if member.lx and member.ly and member.lx > member.ly:
                problems.add(_SHORT_SPAN, "members", index, "lx")
        problems.raise_any()
        return self
