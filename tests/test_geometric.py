"""General and geometric tolerances."""

import pytest
from pictures import assert_legible
from pytest import approx

from toltools import (
    CHARACTERISTICS,
    Chain,
    Frame,
    ToleranceError,
    check_position,
    datum_system,
    dim,
    drawing,
    iso2768,
    recommended_tolerance,
)


def test_general_tolerances_of_sizes():
    texts = ("90 ISO 2768-m", "30 ISO 2768-mK", "30,1 ČSN ISO 2768 – m", "0.5 ISO 2768-f", "4000 ISO2768-v")
    assert [dim(text).upper for text in texts] == [0.3, 0.2, 0.3, 0.05, 8]
    assert iso2768.broken_edge(10, "c").upper == 2
    assert iso2768.angle(60, 100, "m") == dim("60° ±20'")
    for text in ("0.4 ISO 2768-m", "2 ISO 2768-v", "3000 ISO 2768-f", "4001 ISO 2768-c"):
        with pytest.raises(ToleranceError, match="tolerance of its own"):
            dim(text)
    with pytest.raises(ToleranceError, match="shorter side"):
        dim("30° ISO 2768-m")


@pytest.mark.parametrize(
    ("name", "sizes", "value"),
    [
        ("flatness", {"length": 100}, 0.2), ("perpendicularity", {"length": 101}, 0.6),
        ("symmetry", {"length": 500}, 0.8), ("circular runout", {}, 0.2), ("coaxiality", {}, 0.2),
        ("roundness", {"size_tolerance": 0.05}, 0.05), ("roundness", {"size_tolerance": 0.6}, 0.2),
        ("parallelism", {"length": 200, "size_tolerance": 0.1}, 0.4),
        ("parallelism", {"length": 200, "size_tolerance": 0.6}, 0.6),
    ],
)  # fmt: skip
def test_general_geometric_tolerances(name, sizes, value):
    assert iso2768.geometric(name, "K", **sizes).value == value


@pytest.mark.parametrize("name", ["cylindricity", "line profile", "angularity", "position", "total run-out"])
def test_some_characteristics_have_no_general_tolerance(name):
    with pytest.raises(ToleranceError, match="gives no general tolerance"):
        iso2768.geometric(name, length=10)


@pytest.mark.parametrize(
    ("args", "options", "reason"),
    [
        (("flatness", 0.1, "A"), {}, "takes no datum"), (("kolmost", 0.1), {}, "needs a datum"),
        (("circular run-out", "Ø0.1", "A"), {}, "takes no Ø"), (("coaxiality", 0.1, "A"), {}, "needs Ø"),
        (("roundness", 0.1), {"material": "M"}, "no material modifier"), (("position", 0, "A"), {}, "positive"),
        (("position", 0.1, "A", "A-B"), {}, "twice"), (("position", 0.1, *"ABCD"), {}, "three datums"),
        (("position", 0.1, "a"), {}, "capitals"), (("flatness", 0.1), {"projected": 5}, "projected"),
        (("flattness", 0.1), {}, "Did you mean flatness"),
    ],
)  # fmt: skip
def test_a_frame_refuses_nonsense(args, options, reason):
    with pytest.raises(ToleranceError, match=reason):
        Frame(*args, **options)


def test_every_characteristic_has_a_symbol_and_a_zone():
    assert len(CHARACTERISTICS) == 14
    pictures = set()
    for name, kind in CHARACTERISTICS.items():
        frame = drawing.frame(Frame(name, "Ø" * kind.diameter + "0,1", *["A"] * (kind.datum != "never")))
        pictures.add(str(frame.shapes))
        assert_legible(frame)
        assert_legible(drawing.zones(name))
    assert len(pictures) == 14


def test_datum_order():
    def counts(*datums):
        return [len(taken) for taken in datum_system(*datums).removed]

    assert counts("plane z", "plane y", "plane x") == [3, 2, 1]
    assert counts("plane z", "axis z", "axis z") == [3, 2, 1]
    assert counts("common axis z", "plane z") == [4, 1]
    assert counts("plane z", "hole pattern z") == [3, 3]
    assert datum_system("plane z", "axis z").free == ("turn about z",)
    with pytest.raises(ToleranceError, match="removes no freedom"):
        datum_system("plane z", "plane z")


@pytest.mark.parametrize(
    ("feature", "material", "bonus", "virtual", "passes"),
    [("hole", "M", 0.15, 9.8, True), ("hole", "L", 0.05, 10.4, False), ("hole", "", 0, None, False),
     ("shaft", "M", 0.05, 10.4, False), ("shaft", "L", 0.15, 9.8, True)],
)  # fmt: skip
def test_position_with_a_bonus(feature, material, bonus, virtual, passes):
    frame = Frame("position", "Ø0.2", "A", material=material)
    check = check_position(frame, "10 +0.2", 10.15, (0.12, -0.09), feature=feature)
    assert (check.error, check.bonus, check.virtual_size, check.passes) == (
        approx(0.3),
        bonus,
        virtual,
        passes,
    )


def test_position_at_the_edges():
    frame = Frame("position", "Ø0.2", "A", material="M")
    assert check_position(frame, "10 +0.2", 10.1, (0.12, 0.09)).passes
    assert "outside" in check_position(frame, "10 +0.2", 10.21, (0, 0)).verdict()


def test_a_projected_zone_magnifies_a_tilt():
    hole = {"size": "10 +0.2", "measured": 10, "offset": (0.05, 0), "bottom": (-0.05, 0), "depth": 10}
    assert check_position(Frame("position", "Ø0.2", "A"), **hole).passes
    assert check_position(Frame("position", "Ø0.2", "A", projected=25), **hole).error == approx(0.6)


def test_a_zone_as_a_member():
    assert Chain("L + t", L="40 ±0.1", t=Frame("symmetry", 0.2, "A").member()).worst_case().upper == 0.2
    frame = Frame("position", "Ø0.2", "A", material="M")
    assert frame.member().warnings and frame.member(bonus=0.1) == dim("0 ±0.15")


def test_recommended_values_carry_their_caveat():
    value = recommended_tolerance("flatness", 50, 7)
    assert value.value == 0.008 and "one source only" in repr(value) and value.member().warnings
    with pytest.raises(ToleranceError, match="over 10"):
        recommended_tolerance("flatness", 8, 7)
