"""Files that other programs wrote, from the folder that KEIRYO_SAMPLES names."""

import os
from math import dist
from pathlib import Path

import numpy as np
import pytest

from keiryo.project.blocks.sections import find_section
from keiryo.project.formats import Format
from keiryo.project.load import load_bytes
from keiryo.project.stbridge.importer import import_file
from tests.project.stbridge.models import total_reaction

FOLDER = os.environ.get("KEIRYO_SAMPLES")
pytestmark = pytest.mark.skipif(
    not FOLDER, reason="KEIRYO_SAMPLES does not name a folder of other programs' ST-Bridge files"
)

# Nodes, columns, girders, beams, braces and storeys. The files are from the repositories
# hrntsm/STBDotNet, NS-NS/STB-DiffChecker and taisei-oss/stb-kit.
COUNTS = {
    "stbdotnet_v1_Sample5": (114, 30, 44, 41, 20, 2),
    "stbdotnet_v1_Sample1": (148, 32, 82, 68, 8, 2),
    "stbdotnet_v2_Sample1": (50, 17, 34, 11, 0, 3),
    "diffchecker_FileA": (166, 40, 75, 56, 0, 5),
    "diffchecker_Mini210_FileA": (2, 0, 1, 0, 0, 1),
    "stbkit_lipc_v202": (2, 0, 1, 0, 0, 0),
    "stbkit_lipc_v210": (2, 0, 1, 0, 0, 0),
}


def sample(name):
    return import_file(Path(FOLDER) / f"{name}.stb")


def project_of(result):
    return load_bytes(result.written_as(Format.YAML), "a.yaml").project


@pytest.mark.parametrize("name", COUNTS)
def test_every_member_is_counted_and_kept(name):
    result = sample(name)
    assert tuple(result.counts.values()) == COUNTS[name]
    assert len(project_of(result).frame.members) == sum(COUNTS[name][1:5])


@pytest.mark.parametrize("name", [name for name, counts in COUNTS.items() if counts[1]])
def test_each_building_stands_and_its_reactions_are_its_weight(name):
    result = sample(name)
    project, mass = project_of(result), 0
    for member in project.frame.members:
        length = dist(project.frame.nodes[member.start], project.frame.nodes[member.end])
        if plain := project.frame.properties.get(member.section):
            mass += length * plain.A * plain.density * 1e-9
        else:
            mass += length * find_section(member.section, project.sections).A * 7850e-9
    weight = mass * 9.80665
    outlines = {surface.id: surface.nodes for surface in project.frame.surfaces}
    for load in project.frame.loads:
        corners = np.array([project.frame.nodes[node] for node in outlines[load.surface]])
        area = np.linalg.norm(np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)) / 2
        weight -= load.p[2] * area * 1e-6
    assert total_reaction(result) == pytest.approx([0, 0, weight], rel=1e-4, abs=1e-2)


@pytest.mark.parametrize("name", ["stbkit_lipc_v202", "stbkit_lipc_v210"])
def test_a_lipped_channel(name):
    assert project_of(sample(name)).frame.members[0].section == "C-150x75x20x3.2"
