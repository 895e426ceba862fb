"""The audit of one code, for a user's own tests."""

from typing import Any

from robust_gray import RobustGrayCode, codes


def check_code(
    code: RobustGrayCode | codes.BaseCode,
    *,
    decoder: codes.Decoder | None = None,
    quick: bool = False,
) -> dict[str, Any]:
    """Check the paper's statements on this code, and compare the library with the spec on it.

    This does what `robust-gray-audit --code` does, in the caller's process. It is safe to call
    from several threads. A base code gets markers of the default length.
    `decoder` takes the place of the base code's own: it maps words of shape (batch, n) to messages
    of shape (batch, k), and must undo the code's generator A:

        decoder(vA) = v

    Returns what `--json` prints. Raises `AssertionError`, with a counterexample, if a check fails.

    >>> from robust_gray import codes
    >>> report = check_code(codes.hamming(3), decoder=lambda words: words[:, :4], quick=True)
    >>> {finding["id"]: finding["verdict"] for finding in report["statements"]}["lemma-6"]
    'holds'
    >>> check_code(codes.hamming(3), decoder=lambda words: words[:, 3::-1])
    Traceback (most recent call last):
    AssertionError: the base decoder was given 1000110 and should return the clean codeword's
    message, 1000, but returned 0001. The decoder's messages belong to another generator: give the
    generator that it was written for, or convert its messages
    """
    # These are slow to load, and every command and worker imports this module.
    from .checks.depth import DEFAULT, QUICK
    from .library.users_code import misread_codeword
    from .questions.one_code import fit_for_audit
    from .questions.question import Question
    from .report.summary import failures_as_text
    from .run import run_audit

    __tracebackhide__ = True  # pytest then points at the caller's line
    if isinstance(code, codes.BaseCode):
        code = RobustGrayCode(code)
    if not hasattr(code, "construction"):
        raise TypeError(
            f"code must be a RobustGrayCode or a base code, not a {type(code).__name__}"
        )
    code = fit_for_audit(code, changes_reading=False)
    if decoder is not None:
        base = codes.from_generator(code.base.generator, decoder=decoder)
        code = RobustGrayCode(base, code.marker)
    # A wrong decoder is looked for first, or the paper's statements would be blamed for it.
    if found := misread_codeword(code.base):
        raise AssertionError(
            f"the base decoder was given {found.input['word']} and should return "
            f"{found.expected}, but returned {found.actual}"
        )
    audit = run_audit(QUICK if quick else DEFAULT, question=Question(code=code), workers=1)
    if not audit.passed:
        raise AssertionError(failures_as_text(audit))
    return audit.to_json()
