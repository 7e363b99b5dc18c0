"""Three example jobs written out again by hand, and readers for the rows that `tables` prints."""
import csv
import math
import re
from xml.etree import ElementTree

import openpyxl

SPEED_STEPS = [31.5, 45, 63, 90, 125, 180, 250, 355, 500, 710, 1000, 1400]
FEED_STEPS = [0.1, 0.14, 0.2, 0.28, 0.4, 0.56, 0.8, 1.12, 1.6]


def common(d, n, feed, life, torque, length, rate, change, edge, handling=0):
    time = length / (n * feed) + change * length / life + handling
    return {"spindle_speed": n, "feed": feed, "cutting_speed": math.pi * d * n / 1000,
            "feed_rate": n * feed, "tool_life": life, "tool_life_time": life / (n * feed),
            "part_time": time, "cost": rate * time + edge * length / life,
            "torque": torque, "power": torque * n * math.pi / 30000}


def drill(k, d, n, feed, **prices):
    u = (n - 7758 * k * d**-1.36) / (6049 * k * d**-1.4)
    w = (feed - 0.0052 * k * d**1.59) / (0.0017 * k * d**1.81)
    lip = math.sin(math.radians(59))
    force = 1.6 * 2150 * (feed / 2 * lip)**-0.2
    life = 4112 * k * d**0.43 * math.exp(-u * u - w * w)
    values = common(d, n, feed, life, force * feed * d * d / 8000, **prices)
    return values | {"thrust": force * feed * d * lip / 4, "extrapolated": not 4 <= d <= 10}


def drilling(k, d, _, n, feed):
    """The quantities at a regime, and each limit as (lesser, greater)."""
    q = drill(k, d, n, feed, length=16760, rate=1.893939, change=3,
              edge=1.893939 * 5 + 50 * (d / 4.2)**1.5 / 6)
    return q, [(feed, 0.75 * 0.063 * d**0.6), (10, n), (n, 2500), (q["power"], 3.2),
               (q["torque"], 250), (q["thrust"], 9000), (1, q["tool_life"])]


def gearbox(k, d, _, n, feed):
    q = drill(k, d, n, feed, length=2 * d, rate=0.75, change=1.5,
              edge=0.75 * 5 + 3 * (d / 4.2)**1.5 / 6)
    off_steps = (min(abs(n / step - 1) for step in SPEED_STEPS)
                 + min(abs(feed / step - 1) for step in FEED_STEPS))
    return q, [(feed, 0.75 * 0.063 * d**0.6), (2 * d, q["tool_life"]), (q["power"], 3.2),
               (q["torque"], 400), (q["thrust"], 15000), (off_steps, 1e-9)]


def shaft(k, d, t, n, feed):
    v = math.pi * d * n / 1000
    life = 5.48e9 * (k / v)**3.46 / (feed**0.696 * t**0.46) * n * feed
    force = 6560 * feed**0.917 * t**1.1 / v**0.286
    give = 0.25 / 40000 + 0.25 / 25000 + 1 / 30000 + 400**3 / (48 * 210e3 * math.pi * d**4 / 64)
    q = common(d, n, feed, life, force * d / 2000, 300, rate=1, change=2, edge=3, handling=0.5)
    q |= {"cutting_force": force, "radial_force": 0.4 * force, "elastic_error": 0.8 * force * give,
          "roughness": 0.9 - 0.002 * v + 9 * feed + 0.15 * t,
          "extrapolated": not (250 <= v <= 400 and 0.15 <= feed <= 0.55 and 0.5 <= t <= 6)}
    return q, [(q["roughness"], 3.2), (q["elastic_error"], 0.05), (50, n), (n, 3000), (0.05, feed),
               (feed, 0.55), (q["power"], 6), (1, life)]


JUDGES = {"drilling-handbook": drilling, "drilling-gearbox": gearbox, "turning-shaft": shaft}


def csv_rows(path, **dialect):
    """Keyed by the headers' names, without their units."""
    with open(path, encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file, **dialect)
    return [dict(zip((name.split(" [")[0] for name in header), row, strict=True)) for row in rows]


def name_of(label, unit):
    """The quantity under an English heading."""
    name = {"Depth of cut": "depth", "Time per part": "part_time"}.get(label, label)
    name = name.lower().replace(" ", "_")
    return "tool_life_time" if name == "tool_life" and unit == "min" else name


def html_rows(path):
    """Each regime of the pages, as the texts that stand in its cells."""
    text = path.read_text("utf-8").replace("&nbsp;", " ")
    for markup in re.findall(r'<table class="ladders".*?</table>', text, re.DOTALL):
        table = ElementTree.fromstring(markup)
        heading, heads = table.findall("thead/tr")
        k = re.search(r"achinability ([\d.]+)", "".join(heading.itertext()))[1]
        names = [name_of(head.text, head.findtext("small")) if head.text else "untested"
                 for head in heads]
        for ladder in table.findall("tbody"):
            size = [cell.text for cell in ladder.findall("tr/th")]
            for row in ladder:
                cells = [cell.text or "" for cell in row.findall("td")]
                if len(cells) > 1:
                    yield dict(zip(names, size + cells, strict=True), machinability=k)


def sheet_rows(path):
    """Each regime of the workbook, as its cells' values."""
    heads, *rows = openpyxl.load_workbook(path, read_only=True)["Regimes"].values
    names = [name_of(*head.partition(",\n")[::2]) for head in heads]
    return [row for row in (dict(zip(names, row)) for row in rows) if row.get("spindle_speed")]
