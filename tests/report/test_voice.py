"""A message to the designer, as the report states it."""

import pkgutil
import re
from importlib import import_module

import pytest

import keiryo.design
from keiryo.calc.check import Rule, locate, missing
from keiryo.calc.text import Text
from keiryo.report.plain_style import plain_style
from keiryo.report.voice import remark, stated
from keiryo.rules.mechanics import UNUSED

RULE = Rule("any", UNUSED.clause, Text("検定", "Check"))


@pytest.mark.parametrize(
    ("polite", "plain"),
    [
        ("式がありません。", "式がない。"),
        ("検定していません。", "検定していない。"),
        ("検定しました。", "検定した。"),
        ("地盤を表しません。", "地盤を表さない。"),
        ("値を用いました。", "値を用いた。"),
        ("値と合いません。", "値と合わない。"),
        ("耐力が足りません。", "耐力が足りない。"),
        ("直接載りますが、表の値です。", "直接載るが、表の値である。"),
        ("範囲を超えます。", "範囲を超える。"),
        ("4 本以上としてください。", "4 本以上とする必要がある。"),
        ("支点を見直してください。", "支点を見直す必要がある。"),
    ],
)
def test_plain_style(polite, plain):
    assert plain_style(polite) == plain


def test_the_finding_stays_and_the_advice_goes():
    message = Text("`sag_rods` がありません。削除するか、`snow: true` としてください。", "No rods.")
    assert stated(message, ("purlins", 0)) == Text("「つなぎ材」がない。", "No rods.")


def test_a_key_has_the_name_that_it_has_in_its_own_block():
    message = Text("`height` を使いません。", "")
    assert stated(message, ("building", "storeys", 0)).ja == "「階高」を使わない。"


def test_lacking_input_is_named_in_words():
    (check,) = locate([missing("J1", RULE, "pitch", "edge")], ("joints", 0))
    assert remark(check).ja == "「ピッチ」「縁端距離」が未入力である。"
    assert check.note.ja == "`pitch`、`edge` を入力してください。"


def test_the_users_own_text_stays():
    assert stated("別紙を見てください。") == "別紙を見てください。"


def test_every_message_of_the_design_can_be_stated():
    modules = pkgutil.walk_packages(keiryo.design.__path__, "keiryo.design.")
    names = (vars(import_module(m.name)) for m in modules if ".sizing" not in m.name)
    messages = {text for own in names for text in own.values() if isinstance(text, Text)}
    said = [stated(message).ja for message in messages]
    assert len(said) > 500
    assert [each for each in said if re.search("ます|です|ません|ました|ください", each)] == []
