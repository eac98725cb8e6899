"""How large an input may be."""

from dataclasses import dataclass

from algorithm.errors import InputError

MAX_DEPTH = 100  # of XML elements and GML lists


@dataclass(frozen=True)
class Limits:
    """The largest graph to accept. `hint` ends each refusal, to say how to get past it."""

    vertices: int
    edges: int
    hint: str = ""

    @property
    def records(self) -> int:
        """The most edges that a file may list, repeats included.

        Only a short list can be merged quickly, so a long one is judged by its length.
        """
        return max(self.edges, 400_000)

    @property
    def size(self) -> int:
        """The most bytes that a file may have, once unpacked."""
        return max(32_000_000, 50 * max(self.vertices, self.edges))

    @property
    def lines(self) -> int:
        """The most lines that a file may have. Even blank ones take time."""
        return self.size // 8

    def refusal(self, place: str, cause: str) -> InputError:
        return InputError(f"{place}: {cause}. {self.hint}" if self.hint else f"{place}: {cause}")


COMMAND_LIMITS = Limits(vertices=5_000_000, edges=5_000_000)
PAGE_LIMITS = Limits(vertices=300_000, edges=150_000)
