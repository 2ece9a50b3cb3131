"""Runs one member, and works 平12建告1433 a second way: plain arithmetic on the printed numbers."""

from math import log

import keiryo

ROOM = {"id": "R", "area": 400, "alpha": 150, "duration": 12}
TUBE = {"kind": "column", "section": "P-200x12", "material": "A6061-T6", "length": 3000, "P": 150}
TUBE |= {"welded": False, "alpha_local": 0, "joint": "galvanised-bolt", "bolt": 12}


def results(*members, room=None, **project):
    named = [{"id": f"M{n}", "room": "R"} | member for n, member in enumerate(members)]
    return keiryo.check({"fire": {"rooms": [ROOM | (room or {})], "members": named}, **project})


def check(member, **room):
    return results(member, room=room).checks[0]


def value(member, name="tfr", **room):
    return check(member, **room).working.sheet.value(name)


def bare_time(h, Tcr, alpha, local):
    square = 1 / log(h ** (1 / 6) * (Tcr - 20) / 1250) ** 2
    heating = 19732 / (alpha**1.5 * h) * square if 987 / h * square >= local**1.5 else 0
    return max(heating, ((Tcr - 20) / max(alpha, local)) ** 6)


def concrete_time(d, alpha, c=0.21):
    spreading = 16772 * (c * d) ** 2 / (alpha**1.5 * log(0.673 / (c * d) ** (1 / 3)) ** 2)
    return max(spreading, (480 / alpha) ** 6)


def h_section(H, B, tw, tf):
    """Area, perimeter, least radius of gyration and both plastic moduli, without fillets."""
    web = H - 2 * tf
    area = 2 * B * tf + web * tw
    radius = ((2 * tf * B**3 + web * tw**3) / 12 / area) ** 0.5
    Zpx, Zpy = B * tf * (H - tf) + tw * web**2 / 4, (2 * tf * B**2 + web * tw**2) / 4
    return area, 2 * H + 4 * B - 2 * tw, radius, Zpx, Zpy
