"""Project files with comments and notes, which saving must keep."""

import io
import re
import zipfile

from openpyxl import Workbook
from openpyxl.comments import Comment

from keiryo.project.export import as_plain
from keiryo.project.reading import Reading

SECTION = "C-100x50x20x1.6"
ROWS = [
    ["符号", "断面", "材料", "長さ(m)", "ケース", "期間", "N(tf)", "備考"],
    ["C1", SECTION, "SSC400", 2.7, "G", "長期", 1, "東"],
    [None, None, None, None, "G+S", "短期", 2, "東の雪"],
    ["C2", "〃", "〃", 3, "G", "長期", "=G2*3", "西"],
    ["C3", "〃", "〃", 3.3, "G", "長期", 4, "南"],
]
HEAD = """\
# 倉庫

sections:
  # 特注
  MY: {name: C-100x50x20x1.6}   # 製造者の値
members:   # 部材
"""
MEMBERS = [
    f"""\
  # {side}の柱
  - id: C{n}   # {side}
    section: MY
    material: SSC400
    length: {n}000
    forces:
      - {{case: G, term: long, N: {n}}}   # {side}の常時
      # {side}の風は後で
"""
    for n, side in enumerate("東西南", 1)
]
FOOT = "\n# 以上\n"
TEXT = HEAD + "".join(MEMBERS) + FOOT


def workbook():
    book = Workbook()
    sheet = book.active
    sheet.title = "部材"
    for row in ROWS:
        sheet.append(row)
    sheet["D4"].comment = Comment("図面で確認", "設計")
    book.create_sheet("#メモ")["A1"] = "打合せ"
    saved, result = io.BytesIO(), io.BytesIO()
    book.calculation.fullCalcOnLoad = False
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():  # with the result that Excel would have stored
            target.writestr(
                name, re.sub(rb"</f><v ?/?>(</v>)?", b"</f><v>3</v>", source.read(name))
            )
    return result.getvalue()


def data_of(text):
    return as_plain(Reading(None).project(text.encode(), "a.yaml").data)
