"""Every answer reaches the browser, in the order of its sending, however they crowd each other."""

import pytest

from tests.browser.conftest import free_port, serving

LISTEN = """() => {
  const { player } = vizing;
  const receive = player.receive.bind(player);
  window.numbers = [];
  player.receive = (reply) => (numbers.push(reply.number), receive(reply));
}"""


@pytest.mark.parametrize("flags", [(), ("--num-threads", "4")], ids=["plain", "threads"])
def test_no_answer_is_held_back_or_overtaken(visit, student_trace, tmp_path, flags):
    """Three jobs read, show and check a small trace, each on the heels of the last."""
    with serving(tmp_path / "log", free_port(), *flags) as address:
        tab = visit(address)
        tab.page.evaluate(LISTEN)
        for i in range(30):
            tab.page.set_input_files("#file", student_trace)
            tab.until(f"vizing.player.asked > {i + 1}")
        numbers = tab.page.evaluate("numbers")
        assert numbers == list(range(2, len(numbers) + 2))
        tab.page.goto("about:blank")
