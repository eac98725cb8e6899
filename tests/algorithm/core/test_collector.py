import gc

import networkx as nx
import pytest

from algorithm import InputError, edge_coloring, record
from algorithm.api import METHODS
from algorithm.core.collector import THRESHOLD, seldom_collecting


def test_the_threshold_returns_when_the_last_of_overlapping_runs_ends():
    usual = gc.get_threshold()
    first, second = seldom_collecting(), seldom_collecting()
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    assert (gc.isenabled(), gc.get_threshold()) == (True, (THRESHOLD, *usual[1:]))
    second.__exit__(None, None, None)
    assert gc.get_threshold() == usual


def test_the_threshold_returns_after_an_error():
    usual = gc.get_threshold()
    with pytest.raises(InputError):
        edge_coloring(nx.cycle_graph(3), "bipartite")
    assert gc.get_threshold() == usual


@pytest.mark.parametrize("method", METHODS)
def test_a_run_leaves_no_cycles_for_the_collector(method):
    G = nx.complete_bipartite_graph(15, 15)
    record(G, method, "classroom")
    gc.collect()
    record(G, method, "classroom")
    assert gc.collect() == 0
