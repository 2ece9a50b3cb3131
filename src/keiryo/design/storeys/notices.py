"""What the engineer should know about a storey's input, short of a verdict."""

from collections.abc import Iterator

from keiryo.calc.notice import Notice
from keiryo.calc.text import Text
from keiryo.design.storeys.outcome import StoreyStrength
from keiryo.project.blocks.storeys import Structure

_OLD_EDITION = Text(
    "平成19年改正前の表で Ds を求めています。既存建築物の評価に限って用いてください。",
    "Ds comes from the tables from before 2007. Use them only to assess an existing building.",
)
_DS_GIVEN = Text(
    "Ds は試験又は調査研究による入力値です。根拠資料を計算書に添付してください。",
    "Ds is given from tests or a study. Attach the evidence to the report.",
)
_ALL_STOREYS = Text(
    "剛性率は、入力された階だけで平均をとっています。地上のすべての階を入力してください。",
    "Rs is averaged over the storeys that are listed. List every storey above ground.",
)


def notices_on(result: StoreyStrength) -> Iterator[Notice]:
    storey = result.storey
    light_gauge = storey.structure is Structure.LIGHT_GAUGE
    applying = {
        _OLD_EDITION: storey.edition == 1995 and not light_gauge,
        _DS_GIVEN: storey.Ds is not None and (light_gauge or bool(storey.study)),
        _ALL_STOREYS: storey.Rs is None and "Rs" in result.sheet,
    }
    return (Notice(message, (storey.id,)) for message, holds in applying.items() if holds)
