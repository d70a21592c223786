"""Findings about Section 4."""

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings import section_4_evidence as evidence
from blockedit_spec.capacity.parsing import Shape
from blockedit_spec.model import Move
from blockedit_spec.statements.parsing import Exchange
from blockedit_spec.statements.partition import Cuttable, Relabelled, Word
from blockedit_spec.strings import to_bits

FOUR_BAD_BLOCKS = Exchange(
    Shape(128, 21, 5, 32),
    to_bits(bytes.fromhex("379593eda598155c0ccc5abada0d5b9d"), 8),
    (Move(18, 50, 85),),
)

FINDINGS = (
    Finding(
        "E11",
        "Alphabet reduction on equal neighbours",
        Kind.UNDEFINED,
        "The reduction needs a bit in which two neighbours differ, and Partition is defined for"
        " 1-distinct strings. Alice's windows are 1-distinct, but Bob runs it on his own windows,"
        " which need not be. If x begins with B zeros, one more zero in front makes his first two"
        " windows equal. Lemma 4.9 also applies Partition to a string that is only non-repetitive,"
        " whose labels can repeat: with T = 3, the string 0, 1, 0, 1 has the labels 0, 0 one level"
        " up. The overview mentions that the cited parsing treats runs separately, but"
        " Construction 4.6 has no such step. We take l = 0 for equal neighbours, which keeps Lemma"
        " 4.4 true at every position.",
        "None: the number of levels, the least block size and locality then hold for every"
        " string. Only the greatest block size needs distinct symbols, and it is needed only for"
        " Alice's.",
        reproduce=evidence.equal_neighbours_are_reached,
        repaired_by=("lemma-4.4", "lemma-4.7", "lemma-4.9"),
    ),
    Finding(
        "E12",
        "The proof of Lemma 4.5",
        Kind.SLIP,
        "The lemma holds: landmarks are defined only for non-repetitive strings, and for those of"
        " two or more symbols the printed range is right. Its proof takes the piece between two"
        " landmarks to be monotone and shorter than |Σ|, and so overlooks a minimum that is no"
        " landmark because it lies next to a maximum. In 0, 1, 2, 0, 1, 2, 0 over three symbols,"
        " the landmarks are 3 and 6, and the piece 2, 0, 1 is neither. Such a minimum adds one"
        " step to a monotone stretch, so landmarks are at most |Σ| apart.",
        "None: the lemma allows |Σ| + 1.",
        refutations=(
            Refutation(evidence.pieces_are_monotone, lambda: Word((0, 1, 2, 0, 1, 2, 0), 3)),
        ),
        repaired_by=("lemma-4.5",),
    ),
    Finding(
        "E13",
        "The output formula of Construction 4.6",
        Kind.TYPO,
        "Step 1 says in words that each unfinished node is merged into a finished neighbour. Its"
        " formula, the ends of the finished nodes and n + 1, does not quite do that. It leaves out"
        " the index 1, which the construction promises: for x = 0, 1 and T = 2 it gives {3}. And"
        " it leaves an unfinished last node as a block of its own: x = 0, 1, 2, 3, 4 with T = 3 is"
        " cut into blocks of 3 and 2. We follow the words, under which the block sizes of Lemma"
        " 4.8 hold, and return one block when n < T. Also, j should range over [n_h] in step 1."
        " And in Lemma 4.7, O(log n) is the number of bits in a symbol, since a 1-distinct string"
        " needs n symbols.",
        "None.",
        refutations=(
            Refutation(evidence.the_output_starts_at_the_start, lambda: Cuttable(2, (0, 1))),
            Refutation(evidence.no_block_is_short, lambda: Cuttable(3, (0, 1, 2, 3, 4))),
        ),
        repaired_by=("lemma-4.8",),
    ),
    Finding(
        "E14",
        "Locality in Lemma 4.8",
        Kind.HOLDS,
        "No counterexample was found, and the proof's 100 blocks for each level are ample. In 300"
        " random substitutions with T from 2 to 32, no cut moved more than 2 blocks to the left of"
        " the change or 3 to its right. Chosen substitutions may reach further.",
        "None.",
        reproduce=lambda: evidence.furthest_changes() == (2, 3),
        repaired_by=("lemma-4.8",),
    ),
    Finding(
        "E15",
        "Lemma 4.9",
        Kind.FALSE,
        "The lemma says that the labels, the first symbols of the blocks, differ by k edits, the"
        " same k as the strings. Take a 1-distinct x of two or more symbols and any T ≥ 2, and"
        " let one transposition exchange its first two symbols. A block always starts at"
        " position 1 and"
        " never at position 2. So the label x[1] is lost and the label x[2] is new. No single"
        " edit, of whatever size, both removes a symbol and adds another. The repair is O(k)"
        " edits, which is what the proof shows: it replaces the labels near each cut. The proof of"
        " Lemma 4.12 keeps k in the same way. In Lemma 4.9, both lists of labels should stop"
        " before the final index, which lies past the end.",
        "None: Lemma 4.12 needs only O(k).",
        refutations=(
            Refutation(
                evidence.one_edit_stays_one,
                lambda: Relabelled(30, tuple(range(1024)), (Move(0, 1, 2),)),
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
        "The last block, in Construction 4.10",
        Kind.UNDEFINED,
        "V has no triple of its own for the last block, and the blocks end B − 1 bits before x"
        " does. Bob's steps do not say how he fills that end of x̃, so it stays blank even when y"
        " = x. That is O(1) bad blocks, which the bound of Theorem 4.13 absorbs. On a string so"
        " short that it is one block, V is empty and his step 5 cannot start. We let the last"
        " block run to the end of x, and give it a triple that names its own prefix as the next"
        " one.",
        "None: V grows by one element.",
        reproduce=evidence.the_end_stays_blank,
        repaired_by=("theorem-4.13",),
    ),
    Finding(
        "E18",
        "The proof of Theorem 4.13",
        Kind.GAP,
        "The proof counts the T″-blocks near an edit. But in step 6 Bob also leaves a block blank"
        " when y has two candidates for it, and that block may lie anywhere in x. The proof takes"
        " the blocks of step 6 to have at least T″ bits, but only TT′ is guaranteed, and on random"
        " x they are far shorter than T″. So"
        " take a random x, and insert at its front, as one edit, a copy of the shortest run of"
        " three such blocks in each T″-block. Where the middle copy is cut as its original is,"
        " that T″-block is spoilt. For n = 2¹⁴, 2¹⁵, …, 2²¹, with one x each and logarithms"
        " rounded up, the number of bad blocks over k + t/T″ was 1.5, 2.0, 0.9, 3.0, 4.1, 6.4, 7.2"
        " and 8.2. The series is not monotone, and no finite run refutes an O(·), so whether the"
        " printed bound holds is open. The edits make O(k + t/TT′) new candidates, and each spoils"
        " O(1) of the T″-blocks. We use that bound, and size the first code of Stage II to match.",
        "None: that code grows by O(t/T′) bits, so Theorem 4.3 keeps its bound.",
        reproduce=lambda: evidence.damage_is_as_quoted(up_to=2**17),
        repaired_by=("theorem-4.13", "theorem-4.3-size"),
    ),
    Finding(
        "E19",
        "The count for Stage II, in the proof of Theorem 4.3",
        Kind.SLIP,
        "The proof allows two bad blocks for a transposition, and 2k + t/b in all, for blocks of"
        " b bits. But a transposition cuts x in three places, as the proof of Lemma 3.9 says, and"
        " a wrong match can use up bits that other blocks need. Let x be"
        " 379593eda598155c0ccc5abada0d5b9d in hexadecimal, so n = 128 and B = 21, and move bits 19"
        " to 50 behind bit 85. With b = 32, all four blocks are then unfilled or wrong. A safe"
        " count is 12k + 3t/b, and one more for a short last block: each wrong match covers a cut"
        " or an inserted bit, and costs at most three blocks.",
        "None: the constants c* and c_final are free.",
        refutations=(Refutation(evidence.each_edit_costs_two_blocks, lambda: FOUR_BAD_BLOCKS),),
        repaired_by=("construction-4.11", "theorem-4.3"),
    ),
    Finding(
        "E20",
        "The parameters of Construction 4.11",
        Kind.UNDEFINED,
        "The first level i* must have blocks of at least T″ bits. There is no such level once k"
        " is well above n/T″, which k ≤ αn/log n allows: with the constant 1 in the block sizes, n"
        " = 2²⁰, k = 1,024 and t = 0 give b₁ = 512, where T″ is above 13,000. Also, Alice sends"
        " z[L] without computing it, the hash needs blocks of at least B bits, and the last block"
        " is one bit short. We use the block sizes B·2ʲ, from the first that reaches T″ down to B,"
        " each with its own code; the last of them is z_final. In the proof of Theorem 4.3, the"
        " size of z_V drops a factor log n from its first term.",
        "None: there are still O(log log log n) levels, and the total has the factor.",
        reproduce=evidence.the_first_level_can_be_missing,
        repaired_by=("theorem-4.3", "theorem-4.3-size"),
    ),
    Finding(
        "E30",
        "The proof of Lemma 4.8",
        Kind.WITHDRAWN,
        "The proof lets a new node depend on three blocks to its left. That would be one too few"
        " if it counted nodes of the level below: a minimum is a landmark only if its neighbour is"
        " no maximum, which looks two nodes back, and each reduction looks one further. But it"
        " counts blocks, which are groups of such nodes, and its induction allows 100 for each"
        " level. The contract counts in nodes, and so has four.",
        "None.",
        reproduce=evidence.the_fourth_node_matters,
        repaired_by=("lemma-4.8",),
    ),
)
