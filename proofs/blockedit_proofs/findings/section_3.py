"""Findings about Section 3. K is k + t / log n, and D is 2k₁ + 3k₂ + t / log n."""

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings import section_3_evidence as evidence
from blockedit_spec.algebra.field import GOLDILOCKS

FINDINGS = (
    Finding(
        "E4",
        "Construction 3.8 and Lemma 3.13",
        Kind.GAP,
        "Bob's loop ends at level L − 1, but the proof of Lemma 3.13 counts bad blocks after a"
        " matching at level L. For the loop as printed, the lemmas give 90(L − 1)K bad blocks,"
        " where K = k + t / log n, against a radius of 45LK. Iterating them more carefully with"
        " the ratio 2/3 of Lemma 3.7 stays within the radius up to L = 16, and no further. The"
        " repair is to let the loop run to L, which also puts h_L and z[L] to use. Another is to"
        " state Lemma 3.7 with the 19/27 that its proof gives.",
        "None. Theorem 3.16 stands with either repair, and no input is known on which the printed"
        " loop fails.",
        reproduce=evidence.two_thirds_is_too_little,
        repaired_by=("lemma-3.13", "lemma-3.7"),
    ),
    Finding(
        "E5",
        "Construction 3.8",
        Kind.TYPO,
        "z_final is given Θ(K log L) symbols and distance 90KL, but r symbols of redundancy allow"
        " a distance of r + 1 at most. Θ(KL) is meant, as in the proof of Lemma 3.14. Likewise, the"
        " proof of Lemma 3.13 quotes the distances with t / bᵢ, where the construction has"
        " t / log n.",
        "None. The size in Theorem 3.16 is computed with Θ(KL).",
        reproduce=evidence.parity_limits_the_distance,
        repaired_by=("lemma-3.14",),
    ),
    Finding(
        "E6",
        "The proof of Lemma 3.13",
        Kind.GAP,
        "The proof corrects up to 45KL errors with a code of distance 90KL, which is one too few."
        " At K = 1 and L = 5, a Reed–Solomon code of distance 450 has two messages with the same"
        " redundancy, each 225 symbols from the same word. The repair is distance 90KL + 1.",
        "None. It costs one more symbol. Nor is the tie ever reached: the proof of Lemma 3.12 gives"
        " 30iK from level 2 on, where the lemma states 36iK.",
        (
            Refutation(
                evidence.half_the_distance_is_corrected,
                lambda: evidence.tie(GOLDILOCKS, 225),
                evidence.TIES,
            ),
        ),
        repaired_by=("lemma-3.13",),
    ),
    Finding(
        "E7",
        "Construction 3.8",
        Kind.UNDEFINED,
        "The block size bᵢ = n / (18·2ⁱ·K) need not be whole: n = 1024, k = 1 and t = 0 give"
        " b₁ = 256/9. It is undefined at k = t = 0, and if 36(k log n + t) > n, no level has blocks"
        " of log n bits. The repair rounds K up to a positive integer, has both parties append the"
        " same zeros until the blocks of level L fill x, and sends x whole if there is no level.",
        "None. The constants α and β of Theorem 3.16 have to be small enough to leave a level.",
        reproduce=evidence.sizes_need_rounding,
        repaired_by=("theorem-3.16",),
    ),
    Finding(
        "E8",
        "Construction 3.8",
        Kind.UNDEFINED,
        "Bob hashes blocks of stars, on which hᵢ is not defined, and it is left open whether a"
        " block that fails the hash test and finds no match is cleared or kept. Here a block of"
        " stars is an erasure for the code and always enters S, a rejected block is cleared, and"
        ' "unrecovered" means in S and not matched. Keeping such blocks also met Lemmas 3.11 and'
        " 3.12 on every sample, if a kept block counts as unrecovered and not as wrong."
        " The same passage has some slips of notation: the test for stars is"
        " on x̃, not x; j ranges over [lᵢ]; x̃′ is x̃; the last block ends at 1 + lᵢbᵢ; and pⱼ is both"
        " a block's number and its position. In Definition 3.3 and Construction 3.4, the intervals"
        " have to lie inside the strings.",
        "None.",
        reproduce=evidence.either_choice_holds,
        repaired_by=("lemma-3.11", "lemma-3.12"),
    ),
    Finding(
        "E9",
        "Lemma 3.9, and the proof of Lemma 3.11",
        Kind.FALSE,
        "Both proofs use t / bᵢ ≤ t / log n, but Construction 3.8 asks only for b_L = O(log n)."
        " With shorter blocks Lemma 3.9 fails: let x be 566 zeros and 10 ones, and delete the"
        " ones. With log n rounded up, level 3 has blocks of 2 bits, and the optimum misses 5 of"
        " them where the lemma allows 3. The repair is to require"
        " b_L ≥ log n. Both lemmas then hold in every case tried, sequences of edits included, and"
        " one transposition meets Lemma 3.9 exactly.",
        "None. b_L = Θ(log n) is plainly what is meant, and the size bound already assumes it.",
        (
            Refutation(
                evidence.any_block_size_will_do,
                lambda: evidence.ones_lost(10, 3),
                evidence.DEEP_RUNS,
            ),
        ),
        repaired_by=("lemma-3.9", "lemma-3.11"),
    ),
    Finding(
        "E10",
        "Lemmas 3.5 and 3.7",
        Kind.HOLDS,
        "Both lemmas hold in every case tried, and their proofs are sharp. With blocks of 2 bits,"
        " x = 010011 and y = 001101, the greedy matching has 1 match and the optimum 3. The proof"
        " of Lemma 3.7 gives 19/27, a little more than the stated 2/3. On a pair with 27 blocks of"
        " 16 bits, all of which the optimum matches, the three rounds match 9, 6 and 4.",
        "None. The sharper ratio is one of the two repairs of E4.",
        reproduce=evidence.both_ratios_are_met,
        repaired_by=("lemma-3.5", "lemma-3.7"),
    ),
    Finding(
        "E29",
        "Proofs of Lemmas 3.5, 3.7, 3.11, 3.12 and 3.15",
        Kind.TYPO,
        "The proof of Lemma 3.7 says that every block matched in the first round is among the"
        " blocks of w*. It need not be: with blocks of 2 bits, x = 010011 and y = 0011, the round"
        " matches 01 alone, and w* matches 00 and 11. The argument needs only that at most |w₁|"
        ' blocks of w* are gone. In Lemma 3.5, "at most l match" means at most 1. In Lemma 3.11,'
        " the bound 2k₁ + 3k₂ + t / log n is for each of the three rounds of wⱼ, not for wⱼ. In"
        " Lemma 3.12, v[i] and wᵢ stand for v[i + 1] and wᵢ₊₁ in the induction step. In Lemma 3.15,"
        ' "the maximum matching" is the approximate one of Construction 3.6.',
        "None. Each proof is right as it is meant.",
        reproduce=evidence.a_round_can_leave_the_optimum,
    ),
)
