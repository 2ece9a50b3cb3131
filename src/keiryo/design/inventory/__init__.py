"""What a checked project is made of, for the list of materials (使用構造材料一覧表)."""

from keiryo.design.inventory.concrete import concrete_uses
from keiryo.design.inventory.gather import supplies
from keiryo.design.inventory.supply import Kind, Product, Supply

__all__ = ["Kind", "Product", "Supply", "concrete_uses", "supplies"]
