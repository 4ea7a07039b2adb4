from dataclasses import fields

from causalspec.verify.reading.option_table import OPTIONS
from causalspec.verify.reading.options import Options


def test_each_option_has_a_field_that_is_off_by_default():
    defaults = {item.name: item.default for item in fields(Options)}
    assert [name for name in OPTIONS if defaults.get(name, "missing") not in (None, False)] == []
