import keiryo

PLAIN = {"id": "1F", "direction": "X", "Rs": 1, "Re": 0, "Qud": 1000, "Qu": 600}
PLAIN |= {"other_directions_elsewhere": True}
DUCTILE_JOINTS = {"brace_joints": True, "frame_joints": True, "lateral_bracing": True}


def results(*storeys, **project):
    return keiryo.check({"storeys": [PLAIN | storey for storey in storeys], **project})


def result(**storey):
    return results(storey).outcomes[0].storeys[0]


def factor(**storey):
    return result(**storey).check.values.get("Ds")


def rank(structure, storey=None, **member):
    """The rank that one member earns by itself."""
    found = result(structure=structure, members=[{"id": "M", **member}], **storey or {})
    return str(found.members[0].own.rank)
