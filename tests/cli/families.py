"""A small job whose machines, tools and materials differ in their laws, limits and responses."""

FILES = {
    "job.toml": """format = 1
operation = "drilling"
[grid]
machine = ["mill.toml", "press.toml"]
tool = ["steel-drill.toml", "carbide-drill.toml"]
material = ["soft.toml", "stainless.toml", "glass.toml"]
machinability = [0.8, 1]
diameter = [4, 6, 10]
spindle_speed = { from = 200, to = 6000, points = 9 }
feed = { from = 0.02, to = 0.3, points = 7 }
[economics]
machine_rate = 1
tool_change_time = 2
""",
    "mill.toml": "[machine]\nspindle_speed = { max = 8000 }\nfeed_rate = 900\n",
    "press.toml": "[machine]\nspindle_speed = [250, 500, 1000, 2000]\nfeed = [0.1, 0.2]\n",
    "steel-drill.toml": 'tool.material = "hss"\neconomics.tool_price = 5\n',
    "carbide-drill.toml": 'tool.material = "carbide"\neconomics.tool_price = 60\n'
                          'limits.gentle = "S <= 0.022 * d"\n',
    "soft.toml": """material = { name = "soft steel", group = 1 }
life = { law = "formula", minutes = "30 * (k * v0 / v)^5 * (0.1 / S)^2" }
limits.chip = "S <= 0.03 * d"
responses.load = { formula = "S * d", unit = "mm2" }
sources.life = { text = "Our own tests.", evidence = "measured" }
[when.drilling.hss]
parameters.v0 = 30
[when.drilling.carbide]
parameters.v0 = 90
""",
    "stainless.toml": """[when.hss]
include = ["drilling/hss-stainless"]
[when.carbide]
no_data = "we have not tried it"
""",
    "glass.toml": 'no_data = "it is no metal"\n',
}

STUDY = ["--set=study.axes.economics.machine_rate=[0.5, 1, 2]",
         "--set=study.uncertain.economics.tool_change_time={distribution='uniform', min=1, max=3}",
         "--set=study.samples=64"]


def write_family(folder):
    for name, text in FILES.items():
        (folder / name).write_text(text)
    return folder / "job.toml"
