"""What no model can show. A rule that applies stays unchecked until its key is given."""

from typing import Any

from keiryo.project.fields import Block, Flag, key


def _statement(ja: str, en: str) -> Any:
    return key(ja, en, default=None)


class Declarations(Block):
    """The designer's statements: true if the drawings meet the rule."""

    other_joints: Flag | None = _statement(
        "その他の接合部",
        "Joints that are not calculated use allowed methods and carry their forces",
    )
    contact_protection: Flag | None = _statement(
        "異種材料の防食", "Contact with other materials is insulated where it could corrode"
    )
    decks: Flag | None = _statement(
        "下地材のない面", "Floors, roofs and walls with no `framing` are shown elsewhere to span"
    )
    outriggers: Flag | None = _statement(
        "持出し材",
        "Cantilevers under eaves or verges that project across the framing are shown elsewhere",
    )
    roof_struts: Flag | None = _statement(
        "棟木・小屋束",
        "Ridge beams and struts between a roof and bearers at other heights are shown elsewhere",
    )
    handrail_posts: Flag | None = _statement(
        "手すりの支柱",
        "Posts of handrails and parapets with no `post` are shown elsewhere to stand",
    )
    twisted_edges: Flag | None = _statement(
        "支柱脚部のねじり",
        "Rims, blocking and beams under the posts of handrails and parapets are shown elsewhere to "
        "take their moments",
    )
    stringers: Flag | None = _statement(
        "ささら桁", "Stairs with no `stringers` are shown elsewhere to span, with their ends"
    )
    stair_details: Flag | None = _statement(
        "階段の詳細", "Treads, handrails and sideways bracing of stairs are shown elsewhere"
    )
    diaphragms: Flag | None = _statement(
        "剛床", "Decks that are taken as rigid are stiff and strong enough in their plane"
    )
    frame_ties: Flag | None = _statement(
        "骨組と床の緊結",
        "The ties and struts between a frame and the floors of stud walls are shown elsewhere to "
        "carry their forces",
    )
    base_details: Flag | None = _statement(
        "柱脚の詳細", "Base plates, their welds and the anchorage in concrete carry the reactions"
    )
    foundation: Flag | None = _statement(
        "基礎の別途設計",
        "What `foundation` leaves out is designed elsewhere, with its ground and its anchorage",
    )
    foundation_details: Flag | None = _statement(
        "基礎の配筋詳細",
        "The bars of a raft or strips are tied, lapped and anchored, with more at vents and edges",
    )
    settlement: Flag | None = _statement(
        "沈下", "The ground's settlement is shown elsewhere to do the building no harm"
    )
    off_foundation: Flag | None = _statement(
        "基礎に載らない部分",
        "Stairs and partitions that stand off the foundation are shown elsewhere to be borne",
    )
    concrete_storeys: Flag | None = _statement(
        "コンクリートの階",
        "The concrete storeys are designed elsewhere, for the forces and the route of this report",
    )
    existing_walls: Flag | None = _statement(
        "既存壁",
        "The existing wall, the anchorage in it and its building are shown elsewhere to take the "
        "forces on them",
    )

    sound_members: Flag | None = _statement("欠点のない材", "Members have no kinks, warps or chips")
    walls_fixed_to_foundation: Flag | None = _statement(
        "土台の省略", "With no sill, the bottom tracks or the floor are fixed to the foundation"
    )
    anchor_places: Flag | None = _statement(
        "アンカーの配置", "There are anchors at corners and at joints of the sill"
    )
    floor_boards: Flag | None = _statement(
        "床版", "Floors have structural boards, stiff and strong enough to carry the shear"
    )
    wall_panels: Flag | None = _statement(
        "耐力壁の構造", "Boards are fixed to the framing, with no opening that weakens a panel"
    )
    unenclosed_parts: Flag | None = _statement(
        "囲まれない部分", "Parts of the plan that wall lines do not enclose are shown to be safe"
    )
    top_plates: Flag | None = _statement(
        "頭つなぎ", "Top plates tie the walls together, or the floor or roof framing does"
    )
    column_feet: Flag | None = _statement("柱脚の緊結", "Columns are fixed to the foundation")
    roof_boards: Flag | None = _statement(
        "屋根版", "The roof has structural boards, stiff and strong enough to carry the shear"
    )
    rafter_ties: Flag | None = _statement("たるきつなぎ", "Rafters have ties")
    trusses: Flag | None = _statement(
        "トラス", "Trusses are thick enough, and are shown elsewhere to carry their loads"
    )
    rafter_fixings: Flag | None = _statement(
        "たるきの緊結", "Hardware ties rafters or trusses to the top plates and tracks"
    )
    roof_bracing: Flag | None = _statement("振れ止め", "The roof framing is braced")
    roof_deck: Flag | None = _statement("屋根版の安全", "The roof deck is safe against wind")
    timber: Flag | None = _statement("木材の使用", "Main structural parts include timber")
    sill_membrane: Flag | None = _statement("土台の防水紙", "A membrane lies under timber sills")
    sill_treatment: Flag | None = _statement("土台の防腐処理", "Timber sills are treated")
    timber_treatment: Flag | None = _statement(
        "木材の防腐防蟻", "Timber within 1 m of the ground is treated"
    )
    hardware_coating: Flag | None = _statement(
        "金物のさび止め", "Hardware in damp places is coated"
    )
    plating: Flag | None = _statement(
        "めっき", "Light-gauge steel has Z27 plating or the like, or is dry and covered"
    )
    screw_coating: Flag | None = _statement("ねじの防錆", "Screws do not make the steel rust")

    annex: Flag | None = _statement(
        "他構造の一部", "The aluminium is a small part of another structure and carries none of it"
    )
    steel_detailing: Flag | None = _statement(
        "鉄骨造の仕様規定",
        "Ordinary steel meets what no model shows of 令第66条 to 第69条, such as the make of its "
        "joints and the locking of bolts",
    )
    cold_formed_columns: Flag | None = _statement(
        "冷間成形角形鋼管",
        "Routes 2 and 3: box columns of 6 mm or more meet the route's further demands",
    )
    ductile_joints: Flag | None = _statement(
        "保有耐力接合", "Joints and bases outlast the members, and beams are fully braced"
    )
    shutters: Flag | None = _statement(
        "シャッター・窓",
        "Shutters and windows over 2 m wide withstand the wind, with their guide rails and fixings",
    )
    local_buckling: Flag | None = _statement(
        "局部座屈の検討",
        "Route 1-2: columns and beams below rank FA are shown elsewhere to lose no strength "
        "suddenly",
    )
    light_roof_use: Flag | None = _statement(
        "屋上の用途", "Route 1-2: the roof is used neither for parking nor for a load like it"
    )
    corner_columns: Flag | None = _statement(
        "隅柱",
        "No corner column carries 20 % of the weight, or diagonal force is checked elsewhere",
    )
    balanced_layout: Flag | None = _statement(
        "釣合い良い配置",
        "Walls or braces are in balance, though the eccentricity ratio exceeds 0.3",
    )
    wall_details: Flag | None = _statement(
        "壁の細部",
        "Sills, joints, gables and tracks of stud walls that lack their input are shown elsewhere",
    )
    outdoor_walls: Flag | None = _statement(
        "屋外の壁",
        "Walls under a balcony or a free-standing roof are shown elsewhere to carry their wind, "
        "which is not in the storey shear",
    )
    column_fire_covering: Flag | None = _statement(
        "柱の防火被覆",
        "Columns have 30 minutes' covering, or need none: the frame survives the loss of any one, "
        "or the building is fire-resistive or quasi-fire-resistive",
    )
    special_ceilings: Flag | None = _statement(
        "特定天井", "There is no special ceiling (特定天井), or it is shown elsewhere to be safe"
    )
    cladding_earthquake: Flag | None = _statement(
        "外装材等の耐震性",
        "Limit strength route: roofing, ceilings and cladding are shown elsewhere to resist "
        "earthquake",
    )
    landslide_debris: Flag | None = _statement(
        "土砂災害",
        "Limit strength route: the site is in no special landslide zone, or the walls are shown "
        "elsewhere to resist the debris",
    )
