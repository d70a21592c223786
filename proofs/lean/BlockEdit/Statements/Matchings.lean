import BlockEdit.Model.Matching.Matchings

/-! What Section 3 claims of the greedy matchings, as in `blockedit_spec.statements.matchings`. -/

namespace BlockEdit

/-- For any hashes, the matcher gives a matching of this degree, with at least the share
`part / whole` of the matches of every non-overlapping matching, and so of the optimum. -/
def Matching.Approximates (matcher : Matcher) (part whole degree : Nat) : Prop :=
  ∀ (blockHashes windowHashes : List Nat) (size : Nat), 0 < size →
    let found := matcher blockHashes windowHashes size
    isMatching found blockHashes windowHashes ∧ overlapDegree found size ≤ degree ∧
    ∀ best, isMatching best blockHashes windowHashes → overlapDegree best size ≤ 1 →
      part * best.length ≤ whole * found.length

open Matching

/-- Lemma 3.5: the greedy matching is non-overlapping, and has at least 1/3 of the optimum's
matches. -/
def Statement.lemma_3_5 : Prop :=
  Approximates greedyMatching (part := 1) (whole := 3) (degree := 1)

/-- Lemma 3.7: three rounds give a matching of degree 3, with at least 19/27 > 2/3 of the matches of
the best non-overlapping one. -/
def Statement.lemma_3_7 : Prop :=
  Approximates threeRounds (part := 19) (whole := 27) (degree := 3)

end BlockEdit
