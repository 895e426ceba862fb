"""Definition 3: P_fail, the chance that the base decoder errs."""

from ..pins import Pin, pinned, pinned_on_codes, ranges
from ..pins.chances import ABOVE, TENTH, failures
from . import LEAST_CODES, Code, Phrase, Probe, Statement

DEFINITION_3 = Statement(
    id="definition-3",
    title="Failure probability",
    at="161-168",
    says="P_fail is the chance that the base decoder errs, for the message that makes this "
    "largest.",
    formula=[r"P_{\mathrm{fail}} = \max_v \, \Pr[\mathrm{Dec}_C(\mathrm{Enc}_C(v) + \eta) \ne v]"],
    functions={
        "failure_probability": Phrase("P_fail", "it must be the worst message's chance of failing")
    },
    coq={"Statements": ["definition_3"]},
    using_reals=["definition_3"],
    unproved=["failure_probability"],
    probes=[Probe("failure_probability", codes=LEAST_CODES)],
)

ranges.every_noise_rate("failure_probability")


@pinned_on_codes("failure_probability")
def a_decoder_with_one_answer(pin: Pin, code: Code) -> None:
    what = "less than 1, for a decoder that always fails on some message"
    pin.rejects(what, code, lambda word: (0,) * code.k, TENTH, result=1 / ABOVE)


@pinned("failure_probability")
def failure_probability(pin: Pin) -> None:
    for given, p_fail in failures():
        pin.gives("the worst message's chance of failure", *given, result=p_fail)
        pin.only("the worst message's chance of failure", *given, result=p_fail)
