"""Lemma 7's measurement sees work wherever Python hides it."""

import re
from functools import lru_cache, partial
from itertools import accumulate, islice, repeat

import pytest

from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.checks.meter import count
from robust_gray_audit.engine.readings import reading
from robust_gray_audit.questions.reading_file import ReadingFile
from robust_gray_audit.statements import lemma_7

RUNNING_TIME = "spec/robust_gray_spec/running_time.py"

SORT_IN_THE_SEARCH = (
    "        if constant <= value:\n",
    "        if sorted(bit_constants(code))[bit] <= value:\n",
)
SUM_FOR_EACH_CUT = (
    "list(accumulate((1 - 2 * bit for bit in word), initial=0))",
    "[cut - 2 * sum(word[:cut]) for cut in range(len(word) + 1)]",
)


@pytest.mark.parametrize("fault", [SORT_IN_THE_SEARCH, SUM_FOR_EACH_CUT], ids=["sorted", "sum"])
@pytest.mark.parametrize("depth", [["--quick"], pytest.param([], marks=pytest.mark.slow)], ids=str)
def test_quadratic_work_inside_a_builtin_turns_lemma_7_red(planted, fault, depth):
    done = planted(RUNNING_TIME, *fault, "show", "lemma-7", "--workers", "1", *depth)
    assert done.returncode == 1
    assert re.search(r"base_encodes\s+\d+,\s+steps\s+\d+", done.stdout)


def measured():
    (task,) = lemma_7.tasks(QUICK)
    return task.run()


def test_the_spec_passes_with_the_same_counts_each_time():
    rows = measured()
    assert [(row.cases, row.failure, row.fault) for row in rows] == [(9, None, None)] * 2
    assert rows == measured()


def test_a_reading_is_measured_where_its_file_is_not():
    source = b"""
def one_pass_unary_decode(word, tie=min):
    return min(range(len(word) + 1), key=lambda cut: cut - 2 * sum(word[:cut]))
"""
    with reading(**ReadingFile("on-the-client.py", source).functions()):
        decoder, _ = measured()
    assert "steps" in decoder.failure.actual


def grown(word):
    built = ()
    for _ in word:
        built += (0,)
    return built[0]


def counted_down(word):
    left = len(word)
    while left:
        left -= 1


remembered = lru_cache(sum)

LINEAR = {
    "sum": lambda word: sum(word),
    "slice": lambda word: word[1:],
    "join": lambda word: word + word,
    "repeat": lambda word: (0,) * len(word),
    "in": lambda word: 2 in word,
    "==": lambda word: word == word,
    "method": lambda word: word.count(1),
    "star": lambda word: [*word],
    "range": lambda word: sum(range(len(word))),
    "iterator": lambda word: sum(islice(repeat(1), len(word))),
    "accumulate": lambda word: max(accumulate(word)),
    "callback": lambda word: max([word], key=sum),
    "partial": lambda word: partial(sum, word)(),
    "cache": lambda word: remembered(word),
    "string": lambda word: bin(1 << len(word)),
    "while": counted_down,
}
CONSTANT = {
    "index": lambda word: word[5],
    "len": lambda word: len(word),
    "in a range": lambda word: 5 in range(len(word)),
    "arithmetic": lambda word: (1 << len(word)) + 1,
}


def steps(action, length):
    word = (0, 1) * (length // 2)
    action(word)  # fills any cache
    return count(partial(action, word)).steps


@pytest.mark.parametrize("kind", LINEAR)
def test_each_item_that_is_handled_is_a_step(kind):
    assert 1000 <= steps(LINEAR[kind], 2000) - steps(LINEAR[kind], 1000) <= 3000


@pytest.mark.parametrize("kind", CONSTANT)
def test_what_takes_constant_time_is_charged_so(kind):
    assert steps(CONSTANT[kind], 2000) == steps(CONSTANT[kind], 1000)


def test_a_sort_and_a_growing_tuple_are_more_than_linear():
    assert steps(sorted, 1024) >= 1024 * 10
    assert steps(grown, 100) >= 100 * 100 / 2


def test_a_function_without_source_is_not_taken_to_be_free():
    with pytest.raises(OSError, match="no source"):
        count(eval("lambda: sum(range(1000))"))
