import pytest

from causalspec.core.verdicts import Layer
from causalspec.verify import InputError
from causalspec.verify.claim_files.selection import select


def claim_file(path, *ids, head=""):
    claims = [f"[[claims]]\nid = '{name}'\ncheck = 'causal_bound'\ngame = 'gyni'\nvalue = 1" for name in ids]
    path.write_text("\n".join([head, *claims]))
    return path


def test_files_are_topics_and_other_words_choose_among_their_claims(tmp_path):
    first, second = (
        claim_file(tmp_path / "a.txt", "x", "y", head="title = 'Mine'"),
        claim_file(tmp_path / "b.TOML", "z"),
    )
    found = select([first, str(second), "y"], None)
    assert (found.title, found.omitted) == ("Mine; b.TOML", [])
    assert {topic: [claim.id for claim in claims] for topic, claims in found.topics.items()} == {str(first): ["y"]}
    with pytest.raises(InputError, match="'y' is used by two"):
        select([first, claim_file(second, "z", "y")], None)


def test_a_layer_omits_the_claims_that_it_has_no_check_for():
    found = select(["wishart.haar", "wishart.purity"], Layer.EXACT)
    assert [claim.id for claims in found.topics.values() for claim in claims] == ["wishart.purity"]
    assert found.omitted == ["wishart.haar"]
    with pytest.raises(InputError, match="None of the selected"):
        select(["wishart.haar"], Layer.EXACT)
