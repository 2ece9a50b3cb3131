"""Tables of what a family of sections can carry or span, as makers publish them."""

from keiryo.design.tables.request import Kind, Request, Tables, make_tables
from keiryo.design.tables.tables import Quantity, Row, Table, lengths_that_follow

__all__ = [
    "Kind",
    "Quantity",
    "Request",
    "Row",
    "Table",
    "Tables",
    "lengths_that_follow",
    "make_tables",
]
