"""Wind on frames: the velocity pressure of a building, and the pressure on each of its faces."""

from collections.abc import Iterable
from dataclasses import dataclass

from keiryo.analysis.loads.grades import derive_graded
from keiryo.analysis.loads.site import required
from keiryo.calc.clause import Clause
from keiryo.calc.errors import InputError
from keiryo.calc.sheet import Sheet
from keiryo.calc.text import Text
from keiryo.calc.units import METRE
from keiryo.project.blocks.site import Site
from keiryo.rules.loads import wind as law
from keiryo.rules.loads.cases import Kind
from keiryo.rules.loads.wind import Enclosure, RoofForm, Terrain, WindSurface

_TOO_STEEP = Text(
    "独立上家の風力係数は勾配 30° までしか定められていません。",
    "The coefficients of a free-standing roof are given only up to a slope of 30°.",
)
_WALL_TOP = Text("風上壁面の上端の地盤面からの高さ", "Top of the windward wall above the ground")
_MEANINGS = {
    "h": Text("建築物の高さ", "Height of the building"),
    "h_e": Text("軒の高さ", "Height of the eaves"),
    **dict.fromkeys(
        ("Zb", "ZG", "alpha", "Gf_10", "Gf_40"),
        Text("粗度区分の値", "Of the terrain"),
    ),
    "theta": Text("屋根勾配", "Slope of the roof"),
    "B": Text("平面の短辺の長さ", "Short side of the plan"),
}
_TERRAIN = Text("地表面粗度区分 {terrain}", "terrain {terrain}")


@dataclass(frozen=True, slots=True)
class WindFace:
    """`z` is the height of a windward wall or a mesh, by default H; `form` that of a free roof."""

    surface: WindSurface
    slope: float = 0.0
    z: float | None = None
    form: RoofForm = RoofForm.GABLE


@dataclass(frozen=True, slots=True)
class Eaves:
    """A roof on whose underside the pressure of a windward wall acts."""

    face: WindFace
    above: float
    beneath: float
    Cf: float
    W: float


@dataclass(frozen=True, slots=True, eq=False)
class FacePressures:
    """One row for each face, outer coefficient and inner one: `kz`, `Cpe`, `Cpi`, `Cf`, `W`."""

    faces: tuple[WindFace, ...]
    sheet: Sheet
    clauses: tuple[Clause, ...]
    """The readings that the coefficients rest on."""
    eaves: tuple[Eaves, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class FrameWind:
    sheet: Sheet

    @property
    def q(self) -> float:
        return self.sheet.value("q")

    @property
    def H(self) -> float:
        return self.sheet.value("H") * METRE

    def kz(self, z: float) -> float:
        return float(law.height_factor(z / METRE, *map(self.sheet.value, ("H", "Zb", "alpha"))))

    def edge(self, breadth: float) -> float:
        """The depth 0.5 a of the windward zone, for a building this broad across the wind."""
        return 0.5 * float(law.zone_length(breadth, self.H))

    def outer(self, face: WindFace) -> tuple[float, ...]:
        """Cpe, or Cf of a free roof or mesh. Where the law gives two, the positive is first."""
        surface = face.surface
        if surface in law.FIXED:
            return (law.FIXED[surface],)
        if surface in law.TIMES_KZ:
            return (law.TIMES_KZ[surface] * self.kz(self._height(face)),)
        if surface is WindSurface.WINDWARD_ROOF:
            return law.windward_roof(face.slope)
        if surface is WindSurface.ROOF_ALONG_RIDGE:
            return (-self.sheet.overrides.get(law.RIDGE_SUCTION.key, law.RIDGE_SUCTION),)
        return free_roof(surface, face.form, face.slope)

    def on_eaves(self, face: WindFace, above: float, wall: WindFace) -> Eaves:
        """The wall never relieves a free-standing roof that the wind presses down."""
        (beneath,) = self.outer(wall)
        is_pressed = above >= 0 and not face.surface.has_inside
        Cf = max(above, beneath) if is_pressed else above - beneath
        return Eaves(face, above, beneath, Cf, self.q * Cf)

    def pressures(
        self, faces: Iterable[WindFace], enclosure: Enclosure, eaves: Iterable[Eaves] = ()
    ) -> FacePressures:
        rows = [
            (face, outer, inner)
            for face in dict.fromkeys(faces)
            for outer in self.outer(face)
            for inner in (law.INTERNAL[enclosure] if face.surface.has_inside else (0.0,))
        ]
        faces = tuple(face for face, _, _ in rows)
        sheet = self.sheet.copy()
        sheet.state("Z", [self._height(face) / METRE for face in faces], "m", None, _WALL_TOP)
        if any(face.surface is WindSurface.ROOF_ALONG_RIDGE for face in faces):
            sheet.use("C_r", law.RIDGE_SUCTION)
        sheet.derive(law.height_factor)
        sheet.give(Cpe=[row[1] for row in rows], Cpi=[row[2] for row in rows])
        sheet.derive(law.force_coefficient)
        sheet.derive(law.pressure)
        free = (
            f for f in faces if f.surface in (WindSurface.FREE_WINDWARD, WindSurface.FREE_LEEWARD)
        )
        clauses = {free_roof_clause(face.form, face.slope): None for face in free}
        return FacePressures(faces, sheet, tuple(clauses), tuple(dict.fromkeys(eaves)))

    def _height(self, face: WindFace) -> float:
        return self.H if face.z is None else face.z


def frame_wind(sheet: Sheet, site: Site | None, height: float, eaves: float) -> FrameWind:
    """Derive `q` on `sheet` for a building of this height and eaves height."""
    speed, terrain = site_wind(site)
    derive_profile(sheet, speed, terrain, height, eaves)
    roughness = law.ROUGHNESS[terrain]
    sheet.give(Gf_10=roughness.Gf_10, Gf_40=roughness.Gf_40)
    sheet.derive(law.gust_factor)
    sheet.derive(law.exposure)
    derive_graded(sheet, Kind.WIND, law.velocity_pressure)
    return FrameWind(sheet)


def site_wind(site: Site | None) -> tuple[float, Terrain]:
    speed, terrain = required(site, Text("風圧力", "wind"), "V0", "terrain")
    return speed, terrain


def derive_profile(
    sheet: Sheet, speed: float, terrain: Terrain, height: float, eaves: float
) -> None:
    """Put `V0`, `H` and `Er` on the sheet."""
    roughness = law.ROUGHNESS[terrain]
    sheet.state("V0", speed, "m/s", law.SPEED, law.SPEED.topic)
    sheet.give(h=height / METRE, h_e=eaves / METRE).explain(_MEANINGS)
    sheet.give(Zb=roughness.Zb, ZG=roughness.ZG, alpha=roughness.alpha)
    sheet.derive(law.mean_height)
    sheet.derive(law.speed_profile, note=_TERRAIN.format(terrain=terrain.value))


def free_roof(surface: WindSurface, form: RoofForm, slope: float) -> tuple[float, float]:
    if slope > law.STEEPEST_FREE_ROOF:
        raise InputError(_TOO_STEEP)
    return law.free_roof(surface, form, slope)


def free_roof_clause(form: RoofForm, slope: float) -> Clause:
    is_listed = slope <= 10 or form in (RoofForm.GABLE, RoofForm.WING)
    return law.COEFFICIENTS if is_listed else law.FREE_MONO_PITCH
