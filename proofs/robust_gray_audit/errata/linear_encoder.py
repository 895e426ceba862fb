"""The base encoder must be the generator's."""

from icontract import ensure

from . import Bits, Code, Erratum, Headline, Probe, spec, written


def encoder_of_reversed_message(code: Code, message: Bits) -> Bits:
    """One of the encoders that Definition 3 allows."""
    return written.base_encode(code, message[::-1])


def times_generator(code: Code, index: int) -> Bits:
    """R_k(i) A, by way of the encoder that reverses its message."""
    return spec.base_encode(code, spec.reflected_code(index, code.k)[::-1])


@ensure(lambda code, index, result: result == times_generator(code, index))
def codeword_without_encoder(code: Code, index: int) -> Bits:
    """Definition 4 speaks of the generator, and not of Enc_C."""
    return written.ordered_codeword(code, index)


ERRATUM = Erratum(
    statements=["base-encoder"],
    lines=[162, 401, 422, 443],
    kind="unstated hypothesis",
    changes_results=True,
    headline=Headline("Algorithm 2", (r"\text{any} \; \mathrm{Enc}_C", r"\mathrm{Enc}_C(v) = vA")),
    printed="Definition 3 allows any encoder. Algorithm 2 takes the message decoded from c_i to be "
    "R_k(i). That is true only if Enc_C(v) = vA for the generator A of Definition 4. The witnesses "
    "take Enc_C(v) to be v reversed, times A.",
    repair="Assume Enc_C(v) = vA. This costs no generality: with any other encoder, decode to a "
    "codeword c, and solve vA = c.",
    formulas=[(r"\mathrm{Enc}_C : \mathbb{F}_2^k \to C", r"\mathrm{Enc}_C(v) = vA")],
    after="swapped-maps",
    reading={
        "base_encode": encoder_of_reversed_message,
        "ordered_codeword": codeword_without_encoder,
        "direct_codeword": times_generator,
    },
    probes=[Probe("noise_free_decoding", defined_only=True)],
)
