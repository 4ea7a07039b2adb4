import pytest

from causalspec.verify.cli.parsing import _given_values, _options_first, wants_json


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("analyze --json", "SOURCE"),
        ("analyze ocb --json --dimz 2,2", "--dimz"),
        ("analyze ocb --json --digits many", "--digits"),
        ("analyze ocb --json --dims", "--dims"),
        ("analyze ocb ocb --json", "extra"),
        ("analyze ocb --json=yes", "--json"),
        ("analyse ocb --json", "analyse"),
        ("--json analyze ocb", "--json"),
        ("wishart --json --seed -1", "--seed"),
        ("analyze -x --json", "-x"),
        ("analyze -dims 2,2,2,2 ocb --json", "Did you mean --dims"),
        ("latex ocb -order B,A --json", "Did you mean --order"),
    ],
)
def test_a_usage_error_is_json_if_asked(cli, words, named):
    run = cli(*words.split())
    assert run.code == 2 and named in run.json["error"] and named in run.err


def test_otherwise_it_is_on_standard_error_alone(cli):
    run = cli("analyze", "ocb", "-json")
    assert (run.code, run.out) == (2, "") and "Did you mean --json" in run.err


@pytest.mark.parametrize("command", ["analyze", "order", "fit --iterations 1", "latex", "separability", "game gyni"])
def test_every_source_may_begin_with_a_minus_sign(cli, command):
    words = command.split()
    run = cli(*words, "-IZZI/4+IIII/4", "--json")
    assert run.code == 0 and run.json == cli(*words, "--json", "(IIII - IZZI)/4").json


@pytest.mark.parametrize("text", ["-ZZ", "-izzi", "-x*ZZ", "-omega*ZZ", "-.5 ZZ", "- ZZ", "-(ZZ)", r"-\frac12 ZZ"])
def test_expressions_are_told_from_options(cli, text):
    run = cli("latex", "--style", "compact", text, "--json")
    assert run.json == cli("latex", "--json", "--style=compact", "--", " " + text).json and "-" in run.json["latex"]


def test_a_short_option_keeps_its_value(cli, tmp_path):
    assert cli("latex", f"-o{tmp_path}/ZZ.tex", "-ZZ").code == cli("latex", "-o", tmp_path / "b.tex", "-ZZ").code == 0
    assert (tmp_path / "ZZ.tex").read_text() == (tmp_path / "b.tex").read_text() != ""


@pytest.mark.parametrize(
    "words",
    ["analyze ocb --dims 4,4 --dims=2,2,2,2", "wishart --seed 1 --seed 2", "latex ocb -oa.tex --output b.tex"],
)
def test_an_option_that_is_given_twice_is_refused(cli, words):
    run = cli(*words.split(), "--json")
    assert run.code == 2 and "given twice" in run.json["error"]


def test_saying_the_same_twice_loses_nothing(cli):
    assert cli("analyze", "ocb", "--dims", "4,4", "--dims", "4,4", "--json").json["dims"] == [4, 4]


@pytest.mark.parametrize(
    ("words", "ordered"),
    [
        ("-ZZ --dims -1 - --json", "--dims -1 --json -- -ZZ -"),
        ("-h -? -n=2 -n2,2 -oa.tex -oZ+X.tex", "-h -? -n=2 -n2,2 -oa.tex -oZ+X.tex --"),
        ("-oZ+X -id -eye -xyz -pZ", "-- -oZ+X -id -eye -xyz -pZ"),
        ("a -- --json --dims", "-- a --json --dims"),
        ("a --json --dims", "--json --dims"),
    ],
)
def test_options_are_put_before_the_arguments(words, ordered):
    assert _options_first(words.split(), ["--dims", "-o"]) == ordered.split()


def test_values_are_found_in_each_spelling_and_nothing_after_two_dashes():
    words = "--dims=a=b -o -- -oc=d --json=e --dims f -- --dims g".split()
    assert list(_given_values(words, ["--dims", "-o"])) == [
        ("--dims", "a=b"),
        ("-o", "--"),
        ("-o", "c=d"),
        ("--dims", "f"),
    ]
    assert wants_json(["a", "--json=x"]) and not wants_json(["--jsonl", "--", "--json"])


def test_both_values_of_a_repeated_option_are_named_and_a_value_is_no_option(cli):
    assert "--output is given twice, as 'a' and 'b'" in cli("latex", "-oa", "-o", "b", "--json").json["error"]
    assert "Did you mean" not in cli("analyze", "ZI", "--dims", "-json").err
    assert "Did you mean --dims?" in cli("analyze", "ZI", "-dims=2,2").err
