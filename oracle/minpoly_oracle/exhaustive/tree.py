"""The prefix tree of all sequences up to a length, cut into shards."""

from collections.abc import Callable
from dataclasses import dataclass

from minpoly_oracle.errors import Refused

MOST_SEQUENCES = 10**15


@dataclass(frozen=True)
class Tree:
    """Leaves are numbered in dictionary order, and a shard is a range of them.

    A shorter sequence belongs to the shard of its first leaf. The cut depends on the tree alone,
    never on the number of workers.
    """

    q: int
    depth: int
    smallest_shard: int = 256

    def __post_init__(self) -> None:
        if self.depth < 1:
            raise Refused("the length must be at least 1")
        if self.depth > 64 or self.sequences > MOST_SEQUENCES:
            raise Refused(
                f"about {self.q}^{self.depth} sequences could never be checked; the limit is 10^15"
            )

    @property
    def leaves(self) -> int:
        return int(self.q**self.depth)

    @property
    def sequences(self) -> int:
        return (self.leaves - 1) * self.q // (self.q - 1)

    @property
    def shard_size(self) -> int:
        aim, subtree = min(max(self.leaves // 1024, self.smallest_shard), 65536), 1
        while subtree * self.q <= aim:
            subtree *= self.q
        return aim // subtree * subtree

    @property
    def shards(self) -> int:
        return -(-self.leaves // self.shard_size)

    def shard(self, index: int) -> range:
        return range(index * self.shard_size, min((index + 1) * self.shard_size, self.leaves))

    def walk(self, leaves: range, terms: list[int], visit: Callable[[bool], bool]) -> None:
        """Call visit(owned) with `terms` set to each node above these leaves, parents first.

        Where it returns False, the node's subtree is left out.
        """
        q, low, high = self.q, leaves.start, leaves.stop

        def descend(first: int, span: int) -> None:
            terms.append(0)
            for value in range(max(0, (low - first) // span), min(q, -((first - high) // span))):
                terms[-1] = value
                leaf = first + value * span
                if visit(leaf >= low) and span > 1:
                    descend(leaf, span // q)
            terms.pop()

        descend(0, self.leaves // q)


def closed_form(q: int, n: int, L: int) -> int:
    """How many of the q^n sequences of length n have linear complexity L."""
    return 1 if L == 0 else int((q - 1) * q ** min(2 * L - 1, 2 * n - 2 * L))
