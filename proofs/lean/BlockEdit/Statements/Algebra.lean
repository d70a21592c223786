import BlockEdit.Model.Algebra.ReedSolomon

/-! What Section 2 claims about codes. -/

namespace BlockEdit

/-- The number is at least 2, and only 1 and itself divide it. -/
def IsPrime (n : Nat) : Prop := 2 ≤ n ∧ ∀ d, d ∣ n → d = 1 ∨ d = n

/-- The modulus is prime and the generator is no square, so that the locators differ. -/
structure Field.HasLocators (field : Field) : Prop where
  prime : IsPrime field.prime
  noSquare : field.power field.generator ((field.prime - 1) / 2) = field.prime - 1

/-- Theorem 2.8: r syndromes correct any e errors and f erasures with 2e + f ≤ r. -/
def Statement.theorem_2_8 : Prop :=
  ∀ (field : Field) (sent : List Nat) (count : Nat) (received : List (Option Nat)),
    field.HasLocators →
    sent.length ≤ field.positions →
    received.length = sent.length →
    (∀ value ∈ sent, value < field.prime) →
    (∀ value, some value ∈ received → value < field.prime) →
    syndromesNeeded received sent ≤ count →
    correct field received (syndromes field sent count) = some sent

/-- The stored field has a prime modulus, and different locators at all its 2³² positions. -/
def Statement.goldilocks_is_sound : Prop :=
  goldilocks.HasLocators ∧ goldilocks.positions = 2 ^ 32 ∧ (locators goldilocks (2 ^ 32)).Nodup

end BlockEdit
