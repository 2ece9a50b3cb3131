"""Tests share their makers through helper modules."""

import re
from pathlib import Path

TESTS = Path(__file__).parent


def test_no_module_imports_a_test_module():
    importing = re.compile(r"^\s*(from|import) tests\b.*\btest_", re.MULTILINE)
    files = TESTS.rglob("*.py")
    assert [path.name for path in files if importing.search(path.read_text("utf-8"))] == []
