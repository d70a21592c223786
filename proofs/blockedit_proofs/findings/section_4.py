"""Findings about Section 4."""

from hypothesis import strategies as st

from blockedit_proofs.contracts.parsing import at_full_scale, crowded, exchanges
from blockedit_proofs.contracts.partition import words
from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings import section_4_evidence as evidence
from blockedit_proofs.findings.section_4_evidence import Level
from blockedit_proofs.inputs.scripts import scripts
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.model import Budget, Move
from blockedit_spec.statements.parsing import Exchange
from blockedit_spec.statements.partition import Cuttable, Relabelled, Word
from blockedit_spec.strings import to_bits

ORDERS = st.lists(st.integers(0, 15), min_size=2, max_size=12, unique=True).map(tuple)
CUTTABLE = st.builds(Cuttable, st.integers(2, 4), ORDERS)
FOUR_BAD_BLOCKS = Exchange(
    Shape(128, 21, 5, 32),
    to_bits(bytes.fromhex("379593eda598155c0ccc5abada0d5b9d"), 8),
    (Move(18, 50, 85),),
)
SHARED = (1, 13, 11, 0, 8, 7, 15)

FINDINGS = (
    Finding(
        "E11",
        "Alphabet reduction",
        Kind.UNDEFINED,
        "The reduction needs a bit in which two neighbours differ, but Bob's string can have equal"
        " neighbours. With B = 12, the string of twelve zeros and then 1000 is B-distinct, and one"
        " more zero in front makes its first two windows equal. Lemma 4.9's hypothesis does not"
        " exclude this either: with T = 3, the non-repetitive string 0, 1, 0, 1 has the labels 0, 0"
        " one level up. The repair is to take l = 0 for equal neighbours, which keeps Lemma 4.4"
        " true at every position. Landmarks also need an order on the pairs (l, bit); we use that"
        " of 2l + bit.",
        "None: the number of levels, the least block size and locality hold for every string. Only"
        " the greatest block size needs distinct symbols, and it is needed only for Alice's.",
        reproduce=evidence.equal_neighbours_are_reached,
        repaired_by=("lemma-4.4", "lemma-4.7", "lemma-4.9"),
    ),
    Finding(
        "E12",
        "Lemma 4.5",
        Kind.FALSE,
        "The lemma is stated for every string. Over two symbols, 0000 has no landmark and is one"
        " piece of length 4, and a single symbol is a piece of length 1. The repair is to assume a"
        " non-repetitive string of length at least 2. The proof also takes the piece between two"
        " landmarks to be monotone and shorter than |Σ|. In 0, 1, 2, 0, 1, 2, 0 the landmarks are 3"
        " and 6, and the piece 2, 0, 1 is neither. Landmarks are at most |Σ| apart.",
        "None: with both hypotheses the printed range holds, and its upper end is reached.",
        (
            Refutation(
                evidence.any_string_has_landmarks, lambda: Word((0,) * 4, 2), words([2, 3], True)
            ),
            Refutation(
                evidence.pieces_are_monotone,
                lambda: Word((0, 1, 2, 0, 1, 2, 0), 3),
                words([3, 4], False),
            ),
        ),
        repaired_by=("lemma-4.5",),
    ),
    Finding(
        "E13",
        "Construction 4.6 and the block sizes of Lemma 4.8",
        Kind.FALSE,
        "Step 1 outputs the ends of the finished nodes and n + 1. That leaves out the index 1: for"
        " x = 0, 1 and T = 2 the output is {3}. It also leaves an unfinished last node as a block"
        " of its own: x = 0, 1, 2, 3, 4 with T = 3 is cut into blocks of 3 and 2. The repair is to"
        " add 1, to merge a short last node into the block on its left, and to return one block"
        " when n < T. In step 1, j should range over [n_h]. In Lemma 4.7, O(log n) is the number of"
        " bits in a symbol, since a 1-distinct string needs n symbols.",
        "None: the repair is what the words of step 1 describe.",
        (
            Refutation(
                evidence.the_output_starts_at_the_start, lambda: Cuttable(2, (0, 1)), CUTTABLE
            ),
            Refutation(evidence.no_block_is_short, lambda: Cuttable(3, (0, 1, 2, 3, 4)), CUTTABLE),
        ),
        repaired_by=("lemma-4.8",),
    ),
    Finding(
        "E14",
        "Locality in Lemma 4.8",
        Kind.HOLDS,
        "No counterexample was found. The proof allows 100 blocks for each level, which is too many"
        " to test anything: in 300 random substitutions with T from 2 to 32, no cut moved more than"
        " 2 blocks to the left of the change or 3 to its right. Chosen substitutions may reach"
        " further. The contract uses a derived bound of four nodes on the left and three on the"
        " right for each level.",
        "None.",
        reproduce=lambda: evidence.furthest_changes() == (2, 3),
        repaired_by=("lemma-4.8",),
    ),
    Finding(
        "E15",
        "Lemma 4.9",
        Kind.FALSE,
        "The lemma keeps the number of edits at k. With T = 2, one move turns 0, 1 into 1, 0, and"
        " their labels (0) and (1) are two edits apart. Labels near each cut must be replaced, and"
        " that takes edits of its own. The repair is O(k) edits; 9k + 4 are enough. The proof of"
        " Lemma 4.12 keeps k in the same way, and both lists of labels should stop before the index"
        " n + 1.",
        "None: only constants change.",
        (
            Refutation(
                evidence.labels_need_no_more_edits,
                lambda: Relabelled(2, (0, 1), (Move(0, 1, 2),)),
                st.builds(Relabelled, st.just(2), st.just((0, 1, 2, 3)), scripts(4, Budget(1, 0))),
            ),
        ),
        repaired_by=("lemma-4.9", "lemma-4.12"),
    ),
    Finding(
        "E16",
        "Step 2 of Construction 4.10",
        Kind.TYPO,
        "The last symbol of x′ is read one place beyond the end of the string of windows, and"
        " should be left out. The formula for I″ is then right. On Bob's side the first index"
        " should be 1, Partition should take the string of windows, and the last window ends at m.",
        "None.",
        reproduce=evidence.the_combined_partition_is_right,
    ),
    Finding(
        "E17",
        "The set V, and Theorem 4.13",
        Kind.FALSE,
        "V has no element for the last block, and no block holds the last B − 1 bits of x. Bob"
        " therefore leaves bits unfilled even when y = x. Read at k = t = 0, Theorem 4.13 allows no"
        " bad block; for k ≥ 1 its O(·) absorbs them."
        " If x is a single block, V is empty and his step 5 cannot start. The repair is to let the"
        " last block run to the end of x, and to give it a triple that names its own prefix as the"
        " next one.",
        "None: V grows by one element.",
        (
            Refutation(
                evidence.the_printed_set_is_enough,
                lambda: at_full_scale(128, ()),
                exchanges(32, 200).map(lambda case: Exchange(case.shape, case.x, ())),
            ),
        ),
        repaired_by=("theorem-4.13",),
    ),
    Finding(
        "E18",
        "The proof of Theorem 4.13",
        Kind.GAP,
        "The proof counts the blocks near an edit, and passes over those, anywhere in x, that Bob"
        " leaves blank because he has two candidates. It also says that each block has at least T″"
        " bits. That is true of the even blocks of step 7, but the blocks of Bob's partition are"
        " sure to have only TT′, and are typically far shorter than T″. So one insertion that"
        " copies a short"
        " piece from each T″-block of x spoils many of them. On random x, the number of bad"
        " blocks over k + t/T″ was 1.5 at n = 2¹⁴ and 4.1 at n = 2¹⁸. No finite run refutes an"
        " O(·), but T″/TT′ is unbounded, and we do not expect the printed bound to hold. The repair"
        " is O(k + t/TT′) bad blocks, with the first code of Stage II sized to match.",
        "None: that code grows by O(t/T′) bits, so Theorem 4.3 keeps its bound.",
        (Refutation(evidence.blocks_are_long, lambda: at_full_scale(2**14, ())),),
        reproduce=lambda: (
            [round(float(evidence.damage_ratio(n)), 1) for n in (2**14, 2**18)] == [1.5, 4.1]
        ),
        repaired_by=("theorem-4.13", "theorem-4.3-size"),
    ),
    Finding(
        "E19",
        "The count for Stage II, in the proof of Theorem 4.3",
        Kind.FALSE,
        "The proof allows two bad blocks for a move, and 2k + t/b in all. But a move cuts x in"
        " three places, and a wrong match can use up bits that other blocks need. With n = 128,"
        " B = 21 and b = 32, one move leaves all four blocks unfilled or wrong. The repair is"
        " 12k + 3t/b, and one more for a short last block: each wrong match covers a cut or an"
        " inserted bit, and costs at most three blocks.",
        "None: the constants c* and c_final are free.",
        (
            Refutation(
                evidence.each_edit_costs_two_blocks,
                lambda: FOUR_BAD_BLOCKS,
                scripts(35, Budget(1, 0)).map(lambda script: crowded(5, 5, script)),
            ),
        ),
        repaired_by=("construction-4.11", "theorem-4.3"),
    ),
    Finding(
        "E20",
        "The parameters of Construction 4.11",
        Kind.UNDEFINED,
        "The first level i* must have blocks of at least T″ bits, and there may be none: with the"
        " constant 1 in the block sizes and n = 2²⁰, k = 20 is already too many. Alice sends z[L]"
        " without computing it, the hash needs blocks of at least B bits, and the last block is one"
        " bit short. The repair is to use the block sizes B·2ʲ, from the first that reaches T″ down"
        " to B, each with its own code; the last of them is z_final. In the proof of Theorem 4.3,"
        " the size of z_V drops a factor log n from its first term.",
        "None: there are still O(log log log n) levels, and the total has the factor.",
        reproduce=evidence.the_first_level_can_be_missing,
        repaired_by=("theorem-4.3", "theorem-4.3-size"),
    ),
    Finding(
        "E30",
        "The proof of Lemma 4.8",
        Kind.TYPO,
        'The proof lets a new node depend on three "blocks" to its left, which we read as nodes of'
        " the level below. It depends on four: a local"
        " minimum is a landmark only if its neighbour is no maximum, which looks two nodes back,"
        " and each reduction looks one further. The strings that begin with 3 or with 14 and go on"
        " with 1, 13, 11, 0, 8, 7, 15 differ in whether a node starts at the fifth symbol.",
        "None: the induction allows 100 for each level.",
        (
            Refutation(
                evidence.three_nodes_on_the_left_decide,
                lambda: Level((3, *SHARED), (14, *SHARED), 4),
                ORDERS.map(lambda order: Level(order[1:], order[:1] + order[2:], 4)),
            ),
        ),
        repaired_by=("lemma-4.8",),
    ),
)
