"""The drawings of a building's foundation."""
