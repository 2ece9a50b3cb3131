"""Takes the vertical loads and the overturning of the walls down to the foundation.

A point load that lands within a panel is carried by a post there, of the wall type's end stud.
"""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

import numpy as np

from keiryo.calc.errors import InputError, KeyPath, Problem
from keiryo.calc.text import Text
from keiryo.design.building.bearing import deck_shares
from keiryo.design.building.geometry import Deck
from keiryo.design.building.house.carried import Post, StoreyLoads
from keiryo.design.building.house.layout import Column, Layout, Panel, Piece, Span
from keiryo.design.building.house.shear import StoreyShear
from keiryo.design.building.job import Job
from keiryo.design.building.plan import TOLERANCE, Interval, Point, is_near, within
from keiryo.design.building.simple_beam import Loading, Vector, simple_beam
from keiryo.rules.shear_walls import TRUSS_SPACING, overturning_force

_NOTHING_BELOW = Text(
    "{place} の荷重を受ける壁・はり・柱が {storey} にありません。"
    "`walls`、`beams` または `columns` に加えてください。",
    "No wall, beam or column of {storey} carries the load at {place}. Add one to `walls`, `beams` "
    "or `columns`.",
)
_CIRCULAR = Text(
    "{storey} のはりが互いに支え合っています。端部に壁か柱を置いてください。",
    "Beams of {storey} rest on one another in a circle. Put a wall or a column under an end.",
)


def take_down(
    job: Job, shears: Sequence[StoreyShear], wall_shears: Mapping[Panel, Vector]
) -> list[StoreyLoads]:
    """A positive shear presses the far end of its wall down, and lifts the near end."""
    storeys: list[StoreyLoads] = []
    for shear in reversed(shears):
        storey = _Storey(job, shear.layout)
        storey.carry_decks()
        if storeys:
            storey.carry(storeys[-1])
        storeys.append(storey.finish(wall_shears, shear.heights))
    return storeys[::-1]


class _Storey:
    def __init__(self, job: Job, layout: Layout) -> None:
        self._layout, self._actions, self._grid = layout, job.actions, job.geometry.grid
        self._marks, self._context = job.marks, job.context
        self._zero, self._dead = np.zeros(len(job.actions.cases)), job.actions.unit("G")
        loadings = {piece: Loading([(piece.run.extent, self._zero)]) for piece in layout.pieces}
        self._loads = StoreyLoads(layout, loadings)
        self._posts: dict[tuple[int, int, int], Post] = {}

    def carry_decks(self) -> None:
        pieces = self._layout.pieces
        bearers = [piece.run.ends for piece in pieces]
        for patch, shares in deck_shares(self._layout.level, self._actions, bearers, self._grid):
            for share in shares:
                piece = pieces[share.bearer]
                start, end = (piece.run.extent[0] + f * piece.run.length for f in share.part)
                force = -share.loaded_area * patch.loads[:, 2]
                if end - start > TOLERANCE / 100:
                    self._lay(piece, (start, end), force / (end - start), self._spacing(patch.deck))
                else:
                    self._put(piece, piece.run.point(start), force)

    def carry(self, above: StoreyLoads) -> None:
        for source, run, w in above.lines_below:
            below = [(p, part) for p in self._layout.pieces if (part := p.run.shared_with(run))]
            carried = sum(end - start for _, (start, end) in below)
            if run.length - carried > TOLERANCE:
                raise self._nothing_under(self._grid.run_name(run), source.path)
            for piece, part in below:
                self._loads.loadings[piece].lines.append((part, w * run.length / carried))
        for post in above.posts:
            self._put(self._under(post.point, post.axis, post.path), post.point, post.load)

    def finish(self, wall_shears: Mapping[Panel, Vector], heights: Vector) -> StoreyLoads:
        loads = self._loads
        for piece in self._layout.pieces:
            self._add_weight(piece)
        self._rest_spans()
        for panel in self._layout.panels:
            shear = wall_shears.get(panel, self._zero)
            lever = np.maximum(heights, panel.height)
            force = np.asarray(overturning_force(shear, lever, panel.run.length))
            for end, sign in zip(panel.run.ends, (-1, 1), strict=True):
                self._put(panel, end, sign * force)
            pieces = loads.loadings[panel].pieces(panel.run.extent)
            loads.lines_below += [(panel, panel.run.part(part), w) for part, w in pieces]
        for column in self._layout.columns:
            weight = self._marks[column.mark].weight * column.height
            self._put(column, column.point, weight * self._dead)
        loads.posts = [self._posts[place] for place in sorted(self._posts)]
        studs = (post for post in loads.posts if isinstance(post.holder, Panel))
        for number, post in enumerate(studs, 1):
            post.id = f"{self._layout.level.id}-P{number}"
        return loads

    def _spacing(self, deck: Deck) -> float:
        """Of its joists, rafters or trusses."""
        if deck.roof and deck.roof.trusses:
            return self._context.assume(TRUSS_SPACING, deck.roof)
        return deck.block.framing.spacing if deck.block.framing else 0.0

    def _lay(self, piece: Piece, part: Interval, w: Vector, spacing: float) -> None:
        self._loads.loadings[piece].lines.append((part, w))
        if isinstance(piece, Panel) and spacing > piece.type.spacing:
            more = w * (spacing / piece.type.spacing - 1)
            self._loads.crowding.setdefault(piece, Loading()).lines.append((part, more))

    def _add_weight(self, piece: Piece) -> None:
        """The wall at an opening stands on the floor up to half the storey; the rest hangs."""
        weight = piece.wall.weight if piece.wall else 0.0
        if isinstance(piece, Span):
            if piece.wall:
                standing = weight * piece.level.height / 2 / piece.wall.mean_height
                self._loads.lines_below.append((piece, piece.run, standing * self._dead))
                weight -= standing
            weight += self._marks[piece.mark].weight
        self._loads.loadings[piece].lines.append((piece.run.extent, weight * self._dead))

    def _rest_spans(self) -> None:
        supports = {
            span: [self._under(end, span.run.axis, span.path, span) for end in span.run.ends]
            for span in self._layout.spans
        }
        order: TopologicalSorter[Span] = TopologicalSorter(dict.fromkeys(supports, ()))
        for span, holders in supports.items():
            for holder in holders:
                if isinstance(holder, Span):
                    order.add(holder, span)
        try:
            spans = list(order.static_order())
        except CycleError:
            message = _CIRCULAR.format(storey=self._layout.level.id)
            raise InputError(Problem(message, ("beams",))) from None
        for span in spans:
            beam = self._loads.beams[span] = simple_beam(
                span.run.extent, self._loads.loadings[span]
            )
            for holder, end, force in zip(
                supports[span], span.run.ends, beam.reactions, strict=True
            ):
                self._put(holder, end, force)

    def _under(
        self, point: Point, axis: int | None, path: KeyPath, resting: Span | None = None
    ) -> Piece | Column:
        """A column, else a panel, else a span; of those along `axis` if there is a choice."""
        for column in self._layout.columns:
            if is_near(column.point, point):
                return column
        margin = TOLERANCE if resting is None else -TOLERANCE
        spans = [s for s in self._layout.spans if within(point[s.run.axis], s.run.extent, margin)]
        for pieces in (self._layout.panels, spans):
            if found := [piece for piece in pieces if piece.run.contains(point)]:
                return min(found, key=lambda piece: piece.run.axis != axis)
        raise self._nothing_under(self._grid.point_name(point), path)

    def _put(self, holder: Piece | Column, point: Point, force: Vector) -> None:
        if isinstance(holder, Span):
            self._loads.loadings[holder].points.append((point[holder.run.axis], force))
            return
        if isinstance(holder, Panel):
            axis = holder.run.axis
            place = axis, round(point[1 - axis]), round(point[axis])
            post = Post(point, holder, self._zero)
        else:
            assert isinstance(holder, Column)
            place = 2, round(point[1]), round(point[0])
            post = Post(point, holder, self._zero, holder.id)
        post = self._posts.setdefault(place, post)
        post.load = post.load + force
        # Where two panels meet, the shear wall's end stud and hold-down are the ones that stand.
        if isinstance(holder, Panel) and holder.resists_shear:
            shared = post.holder
            post.holder = shared if isinstance(shared, Panel) and shared.resists_shear else holder

    def _nothing_under(self, place: str, path: KeyPath) -> InputError:
        message = _NOTHING_BELOW.format(place=place, storey=self._layout.level.id)
        return InputError(Problem(message, path))
