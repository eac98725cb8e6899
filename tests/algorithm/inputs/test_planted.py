import pytest

from algorithm import InputError, planted_start


@pytest.mark.parametrize(("n", "mu", "lam"), [(30, 12, 18), (60, 24, 80), (12, 6, 4)])
def test_a_planted_start_is_valid_nearly_full_and_labelled(n, mu, lam):
    start = planted_start(n, mu, lam, seed=3)
    start.validate()
    assert (start.graph.n, start.palette, len(start.fans)) == (n, mu, lam)
    assert start.colors.count(None) == 2 * lam
    assert start.graph.m >= 0.85 * n * (mu - 1) / 2
    assert start.about["planted"]
    assert start == planted_start(n, mu, lam, seed=3) != planted_start(n, mu, lam, seed=4)


@pytest.mark.parametrize("sizes", [(2, 5, 1), (30, 12, 0), (30, 12, 500)])
def test_impossible_sizes_are_refused(sizes):
    with pytest.raises(InputError):
        planted_start(*sizes)
