"""What the 安全証明書 states and the model cannot know."""

from typing import Annotated

from keiryo.project.fields import Block, Flag, Kind, Prose, key, quantity

LegalArea = Annotated[float, quantity("m²", usual=(1, 100_000), gt=0)]
LegalHeight = Annotated[float, quantity("mm", usual=(1_000, 60_000), gt=0)]
Category = Annotated[int, Kind("count", bounds={"ge": 2, "le": 4})]


class Certificate(Block):
    """Particulars for the certificate of safety. What is not known stays a blank line."""

    omit: Flag = key("省略", "Print no certificate", default=False)
    addressee: Prose = key("委託者", "Who commissioned the calculation; `client` by default", "")
    office_address: Prose = key("事務所の所在地", "Address of the design office", default="")
    phone: Prose = key("電話", "Telephone number of the design office", default="")
    name: Prose = key("建築物の名称", "Name of the building; `title` by default", default="")
    building_area: LegalArea | None = key("建築面積", "Building area, as the law measures it", None)
    total_floor_area: LegalArea | None = key(
        "延べ面積",
        "Total floor area, as the law measures it; limits on size take it if it is the greater",
        default=None,
    )
    height: LegalHeight | None = key(
        "最高の高さ",
        "Greatest height; the model's by default, and limits on size take the greater",
        default=None,
    )
    eaves_height: LegalHeight | None = key(
        "最高の軒の高さ",
        "Greatest eaves height; the model's by default, and limits on size take the greater",
        default=None,
    )
    category: Category | None = key(
        "建築物の区分", "The item of 法第20条第1項 that it falls under, where that is open", None
    )
