import pytest
from claim_tables import process, table_of

from causalspec.verify import InputError


def test_a_truth_value_is_no_number():
    assert table_of(flag=True).take("flag", bool) is True and table_of().take("flag", bool, 7) == 7
    for value, kind in ((True, int), (1, bool), ("1", int)):
        with pytest.raises(InputError, match="cannot be"):
            table_of(key=value).take("key", kind)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (["zzz", "valeu", "vaule"], "Unknown key 'valeu'"),
        (["VALUE"], "Unknown key 'VALUE'"),
        (["zzz"], "'value' is missing"),
        (["values"], "'value' is missing"),
    ],
)
def test_a_missing_key_is_looked_for_among_those_not_yet_taken(keys, message):
    table = table_of(**dict.fromkeys(keys, 1))
    table.take("values", int, None)
    with pytest.raises(InputError, match=message):
        table.take("value", int)


def test_the_first_key_that_is_left_over_is_named():
    table = table_of(taken=1, first=2, second=3)
    table.take("taken", int)
    with pytest.raises(InputError, match="'first'"):
        table.finish()


def test_only_the_operator_that_is_asked_for_may_be_a_family():
    table = table_of(operator=process("x II"), other=process("II"), third=process("y ZZ"))
    assert table.operator(family=True).parameters and not table.operator("other").parameters
    with pytest.raises(InputError, match="needs values for y"):
        table.operator("third")
    with pytest.raises(InputError, match="needs values for x"):
        table_of(operator=process("x II"), names=["W"]).operators("names")


@pytest.mark.parametrize("names", [[], ["W", 1]])
def test_a_list_of_operators_holds_names(names):
    with pytest.raises(InputError, match="a list of operators"):
        table_of(operator=process("II"), names=names).operators("names")
