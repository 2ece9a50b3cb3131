"""What is left of a section, by integrating its outline: a check on the working that is printed."""

from keiryo.sections.geometry import Moments, edges_of
from keiryo.sections.properties import elastic
from keiryo.sections.reduction import void_polygons


def reduce(section, voids):
    removed = [polygon[::-1] for polygon in void_polygons(section, voids)]
    if not removed:
        return section.properties
    gross, lost = Moments.of(section.edges), Moments.of(edges_of(removed))
    return elastic(gross + lost, section.bounds)
