import keiryo

SITE = {"V0": 34, "terrain": "III", "snow_depth": 30}
PURLIN = {
    "id": "P1",
    "section": "C-100x50x20x2.3",
    "material": "SSC400",
    "span": 3000,
    "spacing": 900,
    "slope": 30,
    "dead": 200,
    "height": 5000,
    "enclosure": "closed",
    "snow_guards": False,
    "sheathing": "top",
    "fixings_elsewhere": True,
}
JOIST = {
    "role": "joist",
    "slope": None,
    "live": "office",
    "spacing": 455,
    "sheathing": "both",
    "height": None,
}
Q_MEAN = 0.6 * (1.7 * (5 / 450) ** 0.2 * 34) ** 2
"""N/m², of cladding on this site and building."""


def project(site=SITE, top=None, **keys):
    entry = {key: value for key, value in (PURLIN | keys).items() if value is not None}
    return {"keiryo": 1, **({"site": site} if site else {}), "purlins": [entry], **(top or {})}


def check(site=SITE, top=None, **keys):
    return keiryo.check(project(site, top, **keys), all_cases=True)


def one(results, name, case=None, subject="P1"):
    (found,) = (c for c in results.checks if (c.subject, c.check, c.case) == (subject, name, case))
    return found


def value(found, name):
    """Of the row of the sheet on which a check was judged."""
    return found.working.sheet.value(name, found.working.row)
