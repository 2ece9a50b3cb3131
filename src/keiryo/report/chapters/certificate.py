"""The 安全証明書 of 建築士法 第20条第2項."""

from keiryo.design import Results
from keiryo.report.document import Chapter


def certificate(results: Results) -> Chapter | None:
    """None where there is nothing to certify."""
    return None
