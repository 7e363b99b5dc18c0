"""The turning fragments against their papers' findings, and against sums worked out apart."""
import math

import numpy as np
import pytest
from scipy.integrate import quad

from harness import CASES, cutatlas, solve

RADIUS, RAKE, BOUNDARY = 0.027, 12, 1.74 * 0.027


def settings(parameters):
    return [f"--set=parameters.{name}={value}" for name, value in parameters.items()]


def chip(thickness=None, feed=None, **parameters):
    """Every response of the combined chip example, at one regime and a depth of 2 mm."""
    feed = feed or thickness / math.sin(math.radians(45))
    return solve("examples/turning-chip-combined", "--depth", 2, "--spindle-speed", 1000,
                 "--feed", feed, *settings(parameters), status=None)


def falls(values):
    return all(np.diff(values) < 0)


@pytest.mark.parametrize("thickness, published", [(0.047, -14.4), (0.1, -0.4), (0.25, 7.0)])
def test_the_mean_rake_is_the_mean_of_the_local_rake(thickness, published):
    rounding = RADIUS * (1 + math.sin(math.radians(RAKE)))
    curved = quad(lambda y: math.degrees(math.asin(y / RADIUS - 1)), 0, rounding)[0]
    mean = (curved + RAKE * (thickness - rounding)) / thickness
    assert chip(thickness)["mean_rake"] == pytest.approx(mean, abs=1e-6)
    assert mean == pytest.approx(published, abs=0.05)


def test_shear_strain_rises_as_the_cut_thins_and_as_the_rake_falls():
    strain = np.array([[chip(thickness, rake=rake)["shear_strain"] for rake in (-5, 0, 12, 20)]
                       for thickness in (0.01, 0.03, 0.06, 0.25)])
    assert all(map(falls, strain)) and all(map(falls, strain.T))


@pytest.mark.parametrize("thickness", [0.01, 0.05, 0.25])
def test_the_thin_cut_radial_force_rises_with_the_edge_radius(thickness):
    assert falls([chip(thickness, edge_radius=radius)["thin_radial_force"]
                  for radius in (0.04, 0.027, 0.01, 0.005)])


@pytest.mark.parametrize("feed, largest", [(0.01, "rz_edge"), (0.05, "rz_edge"),
                                           (0.101, "rz_feed"), (0.2, "rz_feed")])
def test_the_largest_part_of_rz_under_the_papers_conditions(feed, largest):
    at = chip(feed=feed, edge_radius=0.01, prior_roughness=10, stiffness=50)
    parts = {name: at[name] for name in ("rz_feed", "rz_elastic", "rz_edge")}
    assert max(parts, key=parts.get) == largest
    assert at["rz"] == pytest.approx(sum(parts.values()))


@pytest.mark.parametrize("feed", [0.03, 0.2])
def test_the_thin_cut_system_is_the_written_out_one_at_the_mean_rake(feed):
    ours = solve("examples/turning-chip", "--depth", 2, "--spindle-speed", 1000, "--feed", feed,
                 status=None)
    theirs = solve(CASES / "turning-chip.toml", "--depth", 2, "--spindle-speed", 1000,
                   "--feed", feed, *settings({"rake": ours["mean_rake"]}), status=None)
    for name in ("cutting_force", "radial_force", "shear_strain", "rz"):
        assert ours[name] == pytest.approx(theirs[name])


def test_the_shear_angle_follows_the_strain_or_the_measured_compression():
    at = chip(0.15)
    assert at["plane_shear_strain"] == pytest.approx(at["boundary_strain"])
    assert at["shear_angle"] < 45 + at["mean_rake"] / 2  # The smaller of the two roots.
    assert chip(0.15, measured_compression=3)["compression_ratio"] == pytest.approx(3)


def test_the_shear_plane_forces_are_the_pressure_summed_along_the_edge():
    at = chip(0.15, action_correction=3, pressure_exponent=2)
    beta, gamma, rake = np.radians([at["shear_angle"], at["mean_rake"], RAKE])
    omega, width = math.radians(48) - beta, 2 * math.sqrt(2)
    resultant = 600 * 0.15 * width / (math.sin(beta) * math.cos(beta + omega))
    pressure = resultant * math.cos(omega + gamma) * 3 / (0.3 / math.sin(beta) * width)
    mu = math.tan(omega + gamma)
    assert (at["peak_pressure"], at["chip_friction"]) == pytest.approx((pressure, mu))

    def push(angle, friction):  # On a unit of the face, as P_z + i·P_y.
        return np.exp(-1j * angle) * (1 + 1j * friction)

    def arc(low, high, friction):
        angles = low + (np.arange(10_000) + 0.5) * (high - low) / 10_000
        return push(angles, friction).mean() * RADIUS * (high - low)

    straight = (BOUNDARY - RADIUS * (1 + math.sin(rake))) / math.cos(rake)
    parting = math.radians(-62)
    edge = straight * push(rake, mu) + arc(parting, rake, mu) + arc(-math.pi / 2, parting, -0.4)
    force = resultant * np.exp(1j * omega) + pressure * width * (edge + 0.3 / 2 * (0.4 + 1j))
    assert (at["cutting_force"], at["radial_force"]) == pytest.approx((force.real, force.imag))


def test_the_combined_forces_step_at_the_boundary_as_the_guide_says():
    below, above = chip(BOUNDARY * 0.999999), chip(BOUNDARY * 1.000001)
    steps = [round(100 * (above[name] / below[name] - 1))
             for name in ("cutting_force", "radial_force")]
    assert steps == [-21, -44]


@pytest.mark.parametrize("name, point, parameters", [
    ("shaft", ["--diameter", 30, "--depth", 3, "--machinability", 0.6], {}),
    ("high-speed", ["--depth", 2], {"friction": 0.3, "limit_temperature": 800,
                                    "wear_constant": 1e-7}),
    ("interrupted", ["--diameter", 80, "--depth", 0.2], {
        "life_constant": 1.327 * 60**0.2, "force_constant": 0.72 * 1.25 * 0.2**0.52})])
def test_an_example_gives_what_the_written_out_job_gives(name, point, parameters):
    ours = solve(f"examples/turning-{name}", *point, *settings(parameters))
    theirs = solve(CASES / f"turning-{name.replace('interrupted', 'simplex')}.toml", *point)
    for quantity in ("spindle_speed", "feed", "tool_life", "cost"):
        assert ours[quantity] == pytest.approx(theirs[quantity], rel=1e-6)


def test_the_flank_reaches_its_limit_as_the_tool_wears_out():
    best = solve("examples/turning-high-speed", "--depth", 2)
    growth = 2.5e-9 * (best["cutting_speed"] / 60)**3 * 2**0.3 * best["feed"]**1.2
    land = 1000 * growth * 60 * best["tool_life_time"]
    worn = solve("examples/turning-high-speed", "--depth", 2, *settings({"wear_land": land}))
    assert worn["temperature"] == pytest.approx(1100)


@pytest.mark.parametrize("name, point", [
    ("high-speed", []), ("chip", []), ("shaft", ["--diameter", 80, "--machinability", 1]),
    ("carbide", ["--diameter", 100, "--machinability", 1])])
def test_an_example_cuts_steel_at_the_speeds_of_coated_carbide(name, point):
    assert 250 < solve(f"examples/turning-{name}", "--depth", 0.5, *point)["cutting_speed"] < 450


def test_the_economic_removal_rate_is_that_of_the_free_optimum():
    prices = [f"--set=economics.{key}=2" for key in (
        "grinder_rate", "regrind_time", "regrinds", "machine_power", "grinder_power",
        "energy_price")]
    best = solve("examples/turning-high-speed", "--depth", 2, *prices)
    slow = solve("examples/turning-high-speed", "--depth", 2, *prices, "--spindle-speed", 200)
    assert best["economic_life"] == pytest.approx(best["tool_life_time"])
    assert slow["economic_removal_rate"] == pytest.approx(best["removal_rate"])


@pytest.mark.parametrize("example, override, cause", [
    ("shaft", "grid.depth=15.1", "deeper than the workpiece's radius"),
    ("shaft", "parameters.position=401", "off the shaft"),
    ("shaft", "parameters.position=-1", "off the shaft"),
    ("shaft", "parameters.tail_stiffness=-5", "stiffnesses must be above 0"),
    ("shaft", "parameters.length='5 hp'", "wrong unit"),
    ("chip", "parameters.lead_angle=0", "'lead_angle' must lie"),
    ("chip-combined", "parameters.rake=40", "needs 'measured_compression'"),
    ("chip-combined", "parameters.measured_compression=0.4", "at least 1")])
def test_a_senseless_cut_is_refused_by_name(example, override, cause):
    done = cutatlas("check", f"examples/turning-{example}", "--set", override, status=2)
    assert cause in done.stderr


@pytest.mark.parametrize("diameter, depth, from_the_job", [(30, 16, False), (5, 3, True)])
def test_the_depth_axis_is_quoted_only_if_it_holds_the_depth(diameter, depth, from_the_job):
    done = cutatlas("solve", "examples/turning-shaft", "--machinability=1", "--diameter", diameter,
                    "--depth", depth, status=2)
    assert f"depth is {depth} at diameter {diameter}: a cut cannot be deeper" in done.stderr
    assert ("depth = [0.3, 1, 3]" in done.stderr) == from_the_job


@pytest.mark.parametrize("override", ["parameters.position=401", "parameters.position=-1",
                                      "parameters.length=150",
                                      "study.axes.parameters.position=[100, 500]"])
def test_a_written_out_shaft_refuses_a_cut_off_it_too(override):
    done = cutatlas("check", CASES / "turning-shaft.toml", "--set", override, status=2)
    assert "off the shaft" in done.stderr
