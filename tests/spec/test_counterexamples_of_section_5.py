"""Cases that refute earlier forms of the code's statements. Proving them in Lean found these."""

from blockedit_spec.capacity.code import PACKET_BITS, stored_shape
from blockedit_spec.code.codeword import read_contents
from blockedit_spec.code.framing import occurrences
from blockedit_spec.code.mask import keyed, least_key
from blockedit_spec.model import Budget, Scheme
from blockedit_spec.parsing import stored
from blockedit_spec.statements import code, masks
from blockedit_spec.statements.code import Encoded, Transmitted, codeword_of


def test_a_message_is_carried_if_only_the_head_makes_its_sketch_longer():
    sent = Encoded((0,) * 1400, 1, Scheme.PARSING, Budget(0, 100))
    sketched = sent.request.elements(sent.scheme)
    assert 64 * sketched < len(sent.message)
    assert read_contents(codeword_of(sent)).sketch.header.scheme is Scheme.WHOLE
    packets = (len(codeword_of(sent)) - len(sent.message)) // PACKET_BITS
    assert stored_shape(sketched + code.HEADER_ELEMENTS, sent.budget, 1).total == 4
    assert packets == sent.most_packets == 5
    assert code.over(Scheme.PARSING)(Transmitted(sent, ()))


def test_a_message_is_carried_if_no_seed_will_do(monkeypatch):
    sent = Encoded((0,) * 2400, 1, Scheme.PARSING, Budget(0, 100))
    assert code.has_seed(sent)
    monkeypatch.setattr(stored, "SEEDS", 0)
    monkeypatch.setattr(code, "codeword_of", Encoded.encode)
    assert len(sent.encode()) - len(sent.message) > sent.most_packets * PACKET_BITS
    assert not code.over(Scheme.PARSING)(Transmitted(sent, ()))


def test_the_least_key_is_least_only_for_bits():
    case = masks.Marked(bits=(0, 0, 0, 1, 0, 2, 1), marker=(0, 0, 1))
    smaller = range(least_key(case.marker, case.bits))
    assert not all(occurrences(case.marker, keyed(case.bits, key, 3)) for key in smaller)
    assert not masks.keys_outnumber_windows(case)
