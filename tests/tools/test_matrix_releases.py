"""The matrix reader against both releases, on generated files whose right reading is known."""

from collections import Counter
from pathlib import Path

RELEASED = Path(__file__).parents[1] / "released"


def test_what_a_release_read_is_still_read_and_nothing_is_newly_misread(script):
    files = script("tests/released/matrix_files")
    cases, right = list(files.files()), (files.RIGHT, files.RIGHT_WARNED)
    frozen = [(RELEASED / name / "matrices.txt").read_text() for name in ("eff8e0e", "fd4e72b")]
    assert [text.split()[0] for text in frozen] == [files.digest(cases)] * 2, "freeze them again"
    seen = Counter()
    for case, first, second in zip(cases, *("".join(t.split()[1:]) for t in frozen), strict=True):
        found = files.outcome(*case)
        assert found != files.WRONG, case
        if first in right or second in right:
            assert found in right, case
        if second == files.RIGHT:
            assert found == files.RIGHT, case  # with no new warning
        if found == files.WRONG_WARNED:  # a damaged row that passes for a comment
            assert files.WRONG in (first, second) or second == files.WRONG_WARNED, case
        seen[first in right, second in right, found == files.REFUSED] += 1
    # Many files were read by one release alone, by both, and by neither and are still refused.
    kinds = [(True, False, False), (False, True, False), (True, True, False), (False, False, True)]
    assert min(seen[kind] for kind in kinds) > 100
