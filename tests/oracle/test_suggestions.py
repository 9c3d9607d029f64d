import pytest


@pytest.mark.parametrize(("typed", "meant"), [("escpe", "escape"), ("Passage", "passage")])
def test_a_misspelt_command_gets_a_suggestion(oracle, typed, meant):
    code, out, err = oracle(typed, "0.5")
    assert (code, out) == (2, "")
    assert err.endswith(f"No such command '{typed}'. Did you mean '{meant}'?\n")


def test_a_word_like_no_command_gets_none(oracle):
    code, _, err = oracle("xyzzy")
    assert code == 2 and err.endswith("No such command 'xyzzy'.\n")
