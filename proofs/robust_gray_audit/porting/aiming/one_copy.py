"""Aiming at the one-copy code. docs/one-copy.md explains steps, labels, tries and windows."""

import random
from collections import Counter
from functools import reduce
from itertools import accumulate
from operator import or_

from robust_gray import OneCopyCode

from ...engine.readings import spec
from .target import Sweep, Target
from .words import Words, ones, places, text

TIE_SEARCHES = 100
TIES_OF_A_KIND = 4


class OneCopy(Target):
    def __init__(self, code: OneCopyCode) -> None:
        super().__init__(code, base=code.base, header=code.header)
        self.period = 3 * self.marker + self.copied.n + 1
        self.compared_words = self.period + self.marker
        self.steps = self.base.flips_before(self.last_index)
        # The label of each row's first one, and at the end M, the number of labels.
        self.first_labels = list(accumulate(map(int.bit_count, self.base.rows), initial=0))

    def sweep_after(self, name: str, step: int) -> Sweep:
        start = step * self.period + 1
        if step == self.steps - 1:
            return Sweep(name, start, 0, 0)
        changed = places(self.word(start) ^ self.word(start + self.period - 1), self.length)
        first = sum(self.marker <= position < self.marker_start(1) for position in changed)
        return Sweep(name, start, first, self.copied.n - first)

    def sweeps(self, block: int) -> list[Sweep]:
        first, stop = self.base.flips_before(block), self.base.flips_before(block + 1)
        steps = {stop - 1: "the last step of the block", first: "the first step of the block"}
        return [self.sweep_after(steps[step], step) for step in sorted(steps)]

    def spare_positions(self, case: int) -> list[int]:
        """The unread copy, then the base chunk from the right, its unused columns first."""
        n, used = self.base.n, reduce(or_, self.base.rows)
        columns = places(used ^ (2**n - 1), n)[::-1] + places(used, n)[::-1]
        return super().spare_positions(case) + [self.length - n + column for column in columns]

    def forgeries(self, markers: tuple[int, ...], source: random.Random) -> Words:
        last, labels = self.last_index, self.first_labels[-1]
        last_row, highest = self.first_labels[-2], 2**self.copied.k - 1
        any_label = source.randrange(labels)
        for name, (label, index) in {
            "the first step": (last_row, 0),
            "the last step": (labels - 1, last - 1),
            "a step just past the last": (last_row, last),
            "a step far past the last": (labels - 1, last),
            "label 0 in the first block": (0, 0),
            "a label just past the last": (min(labels, highest), self.any_block(source)),
            "the largest label": (highest, self.any_block(source)),
            "a label and a block that need not fit": (any_label, self.any_block(source)),
        }.items():
            yield name, self.forged(markers, label, index)
            if name in ("the first step", "the last step"):
                yield f"{name}, with its flip made", self.forged(markers, label, index, made=True)

    def forged(self, markers: tuple[int, ...], label: int, index: int, made: bool = False) -> int:
        """A word that names this label and this block, whether or not a step has both."""
        copy = self.copied.codeword(label)
        second = copy ^ (markers[2] * (2**self.copied.n - 1))
        row, rank = self.row_and_rank(min(label, self.first_labels[-1] - 1))
        flips = ones(self.base.n, places(self.base.rows[row], self.base.n)[: rank + made])
        return self.five_chunks(markers, copy, second) | (self.base.ordered_codeword(index) ^ flips)

    def row_and_rank(self, label: int) -> tuple[int, int]:
        """A label's row, and how many of that row's ones come before it."""
        row = sum(first <= label for first in self.first_labels) - 1
        return row, label - self.first_labels[row]

    def own_carries(self, width: int) -> dict[str, int]:
        power = 2**width
        found = {
            f"Just before step 2^{width}.": power * self.period - self.marker - 1,
            f"Just after step 2^{width}.": power * self.period + self.marker + 2,
        }
        if power < self.first_labels[-1]:
            row, rank = self.row_and_rank(power)
            step = self.base.flips_before(2 ** (self.base.k - 1 - row) - 1) + rank
            found[f"Just before the step with label 2^{width}."] = step * self.period - self.marker
            found[f"The step with label 2^{width}."] = step * self.period + 1
        return found

    def tied_tries(self, source: random.Random) -> Words:
        """Case 3's two tries find different steps, whose windows are equally near or nearly so."""
        if not self.base.is_reproducible:
            return
        found: Counter[tuple[bool, int]] = Counter()
        for _ in range(TIE_SEARCHES):
            for word, first_is_smaller, lead in self.rival_tries(source):
                found[first_is_smaller, lead] += 1
                if found[first_is_smaller, lead] <= (TIES_OF_A_KIND if lead == 0 else 1):
                    winner = {-1: "the first try wins", 0: "they tie", 1: "the second try wins"}
                    yield f"The two tries find different steps, and {winner[lead]}.", word

    def rival_tries(self, source: random.Random) -> list[tuple[int, bool, int]]:
        """One random attempt to find words on which the two tries disagree.

        With each word come whether the first try's step is the smaller, and the sign of the first
        try's distance minus the second's.
        """
        base, n = self.base, self.base.n
        # A failed BCH try gives block 0. So prefer blocks whose words are near that block's: those
        # whose codeword is one row, and those of two rows that flip the same row as block 0 does.
        power = 2 ** source.randrange(base.k)
        block = source.choice([power - 1, max(power - 2, 0), self.any_block(source)])
        # With a label from another row, both tries find steps that are far from the word.
        row = base.flipped_row(block) if source.random() < 0.7 else source.randrange(base.k)
        columns = places(base.rows[row], n)
        rank = source.randrange(len(columns))
        column, codeword = ones(n, [columns[rank]]), base.ordered_codeword(block)

        # Move towards another codeword until the labelled column decides the decoding.
        direction = source.choice([codeword, source.choice(base.rows), 2**n - 1])
        path = places(direction & ~column, n)
        source.shuffle(path)
        for weight in range(base.radius, min(base.radius + 4, len(path) + 1)):
            error = ones(n, path[:weight])
            tried = (text(codeword ^ error ^ flip, n) for flip in (0, column))
            messages = [tuple(base.code.decode(chunk).tolist()) for chunk in tried]
            if messages[0] != messages[1]:
                break
        else:
            return []
        indices = map(spec.reflected_index, messages)
        steps = [min(base.flips_before(index) + rank, self.steps - 1) for index in indices]
        if steps[0] == steps[1]:
            return []
        parity = (base.flips_before(block) + rank) % 2
        word = self.forged((parity,) * 3, self.first_labels[row] + rank, block) ^ error
        return [(w, steps[0] < steps[1], lead) for w, lead in self.balanced(word, steps, source)]

    def balanced(self, word: int, steps: list[int], source: random.Random) -> list[tuple[int, int]]:
        """Change bits that do not affect the tries, until the nearer window is the farther one."""
        windows = [self.near_words(step) for step in steps]
        start = self.marker_start(1)
        free = [*range(start, self.marker_start(2))]  # the middle marker and the second copy
        free += source.sample(range(self.marker, start), self.copied.radius)
        found: dict[int, int] = {}
        while True:
            nearest = [min(w, key=lambda other: (other ^ word).bit_count()) for w in windows]
            lead = (nearest[0] ^ word).bit_count() - (nearest[1] ^ word).bit_count()
            if abs(lead) <= 2:
                found[word] = (lead > 0) - (lead < 0)
            winner, loser = nearest[::-1] if lead > 0 else nearest
            towards_loser = (winner ^ loser) & (word ^ loser)
            helpful = places(towards_loser & ones(self.length, free), self.length)
            if not helpful or len(found) == 3:
                return list(found.items())
            flipped = source.sample(helpful, min(max(abs(lead) // 2 - 1, 1), len(helpful)))
            word ^= ones(self.length, flipped)
            free = [position for position in free if position not in flipped]

    def near_words(self, step: int) -> list[int]:
        """The words of Case 3's window that can be nearest while the outer markers are full."""
        offsets = (-self.marker, 0, 1, self.marker + 1)
        values = (min(max(step * self.period + offset, 0), self.size - 1) for offset in offsets)
        return list(map(self.word, values))
