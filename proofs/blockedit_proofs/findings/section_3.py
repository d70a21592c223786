"""Findings about Section 3. K is k + t / log n, and D is 2k₁ + 3k₂ + t / log n."""

from blockedit_proofs.finding import Finding, Kind, Refutation
from blockedit_proofs.findings import section_3_evidence as evidence
from blockedit_spec.algebra.field import GOLDILOCKS

FINDINGS = (
    Finding(
        "E4",
        "Construction 3.8 and the proof of Lemma 3.13",
        Kind.GAP,
        "Bob's loop ends at level L − 1, but the proof counts bad blocks after a matching at"
        " level L. Without that matching, Lemmas 3.11 and 3.12 give 45(L − 1)K bad blocks at level"
        " L − 1, and so twice as many at level L, where the last code corrects 45LK. The repair is"
        " to let the loop run to L, which is probably meant, as Alice sends h_L and z[L]. The"
        " printed loop can also be saved by a closer count. If the matching gets a share r of the"
        " optimum, Bob enters level i with at most sᵢK bad blocks, where s₁ = 36 and sᵢ₊₁ = 2(sᵢ −"
        " r(sᵢ − 3) + 9i). With the r = 2/3 of Lemma 3.7, sᵢ first exceeds 45i at i = 17. With the"
        " 19/27 that its proof gives, it never does.",
        "None. Theorem 3.16 stands with either repair, and no input is known on which the printed"
        " loop fails.",
        reproduce=evidence.two_thirds_is_too_little,
        repaired_by=("lemma-3.13", "lemma-3.7"),
    ),
    Finding(
        "E5",
        "Construction 3.8",
        Kind.TYPO,
        "Alice's step 2 gives z_final Θ(K log L) symbols and distance 90KL, but r symbols of"
        " redundancy allow a distance of r + 1 at most. Θ(KL) is meant, as in the proof of Lemma"
        " 3.14. Also, the proof of Lemma 3.13 quotes both distances with t / bᵢ, where it needs"
        " the construction's t / log n.",
        "None. The size in Theorem 3.16 is computed with Θ(KL).",
        reproduce=evidence.parity_limits_the_distance,
        repaired_by=("lemma-3.14",),
    ),
    Finding(
        "E6",
        "The last step in the proof of Lemma 3.13",
        Kind.SLIP,
        "The proof corrects up to 45KL errors with a code of distance at least 90KL. That takes"
        " 90KL + 1: a word can lie midway between two codewords that are 90KL apart, as it does"
        " for a Reed–Solomon code at K = 1 and L = 5. With the loop run to L (E4), Bob never meets"
        " this tie, because the proof of"
        " Lemma 3.12 gives 30iK from level 2 on, where the lemma states 36iK.",
        "None. Either quote 30iK, or send one more symbol.",
        refutations=(
            Refutation(
                evidence.half_the_distance_is_corrected, lambda: evidence.tie(GOLDILOCKS, 225)
            ),
        ),
        repaired_by=("lemma-3.13",),
    ),
    Finding(
        "E7",
        "Rounding in Construction 3.8",
        Kind.UNDEFINED,
        "As is customary, the paper does not round. The block size bᵢ = n / (18·2ⁱ·K) need not be"
        " whole: n = 1024, k = 1 and t = 0 give b₁ = 256/9. At k = t = 0 it divides by zero. We"
        " round K up to a positive integer, and both parties append the same zeros until the"
        " blocks of level L fill x. If even b₁ is below log n, Alice sends x, as the construction"
        " has her do beyond its limits α and β.",
        "None.",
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
        "The number of levels, in the proof of Lemma 3.14",
        Kind.TYPO,
        "The proof sets L = log(n / (k log n + t)), which makes b_L = (log n)/18. But the"
        " overview in Section 1.2 says that blocks never have fewer than log n bits, and the"
        " proofs of Lemmas 3.9 and 3.11 rely on it for t / bᵢ ≤ t / log n. So L should be that"
        " value minus log 18, and then rounded down, and the b_L = O(log n) of Construction 3.8 is"
        " to be read with that lower limit. Both lemmas then hold.",
        "None. The proof needs L only up to a constant factor.",
        reproduce=evidence.the_formula_goes_too_deep,
        repaired_by=("lemma-3.9", "lemma-3.11"),
    ),
    Finding(
        "E10",
        "Lemmas 3.5 and 3.7",
        Kind.HOLDS,
        "Both hold, and their proofs are sharp. Let h be the identity, and"
        " let each block in turn take its leftmost free match. With blocks of 2 bits, x = 010011"
        " and y = 001101, one round has 1 match and the optimum 3. The proof of Lemma 3.7 gives"
        " 19/27, a little more than the stated 2/3. Let x be these four groups of 16-bit blocks,"
        " in hexadecimal, and y the same groups in reverse order: 9983 c4aa 6479 0c79 6071 1ec3"
        " 985c 47f0 0791; 9998 5c4a 0647 f0c7 6607 91ec; 6660 712a 191e c31e; a999 8302 35c4 aa18"
        " 6064 7994 2f0c 79ad. The optimum matches all 27, and the three rounds match 9, 6 and 4.",
        "None. The sharper ratio is one of the two repairs of E4.",
        reproduce=evidence.both_ratios_are_met,
        repaired_by=("lemma-3.5", "lemma-3.7"),
    ),
    Finding(
        "E29",
        "Proofs of Lemmas 3.5, 3.7, 3.11, 3.12 and 3.15",
        Kind.TYPO,
        "The proof of Lemma 3.7 puts the blocks matched in the first round among those of w*."
        " That is only the worst case: with blocks of 2 bits, x = 010011 and y = 0011, the round"
        " can match 01 alone, and w* matches 00 and 11. The argument needs only that at most |w₁|"
        ' blocks of w* are gone. In Lemma 3.5, "at most l match" means at most 1. In Lemma 3.11,'
        " the bound 2k₁ + 3k₂ + t / log n is for each of the three rounds of wⱼ, not for wⱼ. In"
        " Lemma 3.12, v[i] and wᵢ stand for v[i + 1] and wᵢ₊₁ in the induction step. In Lemma 3.15,"
        ' "the maximum matching" is the approximate one of Construction 3.6.',
        "None. Each proof is right as it is meant.",
        reproduce=evidence.a_round_can_leave_the_optimum,
    ),
)
