"""The connections and bases of each mark, under the forces of all its members."""

from keiryo.design.building.connections.collect import Connections
from keiryo.design.building.connections.plates import Reactions
from keiryo.design.building.connections.site import End, EndForces, connection_name

__all__ = ["Connections", "End", "EndForces", "Reactions", "connection_name"]
