import BlockEdit.Proofs.Edits.Counting

/-! Upper bounds on the size of sets, and on how many of their points can be far apart. -/

namespace BlockEdit.Parsing

variable {α β : Type} {P Q : α → Prop} {apart : α → α → Prop} {m n size : Nat}

/-- At most `n` things with `P` are pairwise `apart`, which by default means different. -/
def AtMost (n : Nat) (P : α → Prop) (apart : α → α → Prop := (· ≠ ·)) : Prop :=
  ∀ items : List α, items.Pairwise apart → (∀ a ∈ items, P a) → items.length ≤ n

/-- At least `size` apart. -/
def Spaced (size : Nat) (p q : Int) : Prop := p + size ≤ q ∨ q + size ≤ p

theorem AtMost.mono (h : AtMost m P apart) (le : m ≤ n) (sub : ∀ a, Q a → P a) : AtMost n Q apart :=
  fun items spread all => Nat.le_trans (h items spread fun a member => sub a (all a member)) le

theorem AtMost.countP_le (h : AtMost n P apart) {items : List α} (spread : items.Pairwise apart)
    {test : α → Bool} (sub : ∀ a ∈ items, test a → P a) : items.countP test ≤ n :=
  List.countP_eq_length_filter ▸ h _ (spread.filter _) fun a member =>
    (List.mem_filter.1 member).elim (sub a)

open Classical in
theorem AtMost.or (left : AtMost m P apart) (right : AtMost n Q apart) :
    AtMost (m + n) (fun a => P a ∨ Q a) apart := by
  intro items spread all
  rw [List.length_eq_countP_add_countP (P ·)]
  exact Nat.add_le_add (left.countP_le spread (by simp))
    (right.countP_le spread fun a member not => (all a member).resolve_left (by simpa using not))

/-- Count things by what each is `related` to. -/
theorem AtMost.pull {S : β → Prop} {far : β → β → Prop} (h : AtMost n S far)
    (related : α → β → Prop)
    (total : ∀ a, P a → ∃ b, related a b ∧ S b)
    (keeps : ∀ a a' b b', P a → P a' → related a b → related a' b' → apart a a' → far b b') :
    AtMost n P apart := by
  intro items spread all
  have := h (items.pmap (fun a has => (total a has).choose) all)
    (spread.pmap all fun a has a' has' =>
      keeps a a' _ _ has has' (total a has).choose_spec.1 (total a' has').choose_spec.1)
    fun b member => by
      obtain ⟨a, listed, rfl⟩ := List.mem_pmap.1 member
      exact (total a (all a listed)).choose_spec.2
  simpa using this

theorem AtMost.comap {S : β → Prop} {far : β → β → Prop} (h : AtMost n S far) (f : α → β)
    (maps : ∀ a, P a → S (f a)) (keeps : ∀ a a', P a → P a' → apart a a' → far (f a) (f a')) :
    AtMost n P apart :=
  h.pull (fun a b => b = f a) (fun a has => ⟨_, rfl, maps a has⟩)
    fun a a' _ _ has has' image image' => image ▸ image' ▸ keeps a a' has has'

theorem atMost_zero (h : ∀ a, ¬P a) : AtMost n P apart
  | [], _, _ => Nat.zero_le _
  | a :: _, _, all => (h a (all a (by simp))).elim

theorem atMost_one (h : ∀ a b, P a → P b → ¬apart a b) : AtMost 1 P apart
  | [], _, _ | [_], _, _ => by simp
  | a :: b :: _, spread, all =>
    (h a b (all a (by simp)) (all b (by simp)) (List.rel_of_pairwise_cons spread (by simp))).elim

theorem atMost_sum {Q : β → α → Prop} {f : β → Nat} {items : List β}
    (h : ∀ b ∈ items, AtMost (f b) (Q b) apart) :
    AtMost (items.map f).sum (fun a => ∃ b ∈ items, Q b a) apart := by
  induction items with
  | nil => exact atMost_zero (by simp)
  | cons b rest ih =>
    exact ((h b (by simp)).or (ih fun c member => h c (by simp [member]))).mono (by simp) (by simp)

theorem AtMost.exists_list (h : AtMost n P) :
    ∃ items : List α, items.Nodup ∧ items.length ≤ n ∧ ∀ a, a ∈ items ↔ P a := by
  have grow (count : Nat) : ∃ items : List α, items.Nodup ∧ (∀ a ∈ items, P a) ∧
      (count ≤ items.length ∨ ∀ a, P a → a ∈ items) := by
    induction count with
    | zero => exact ⟨[], by simp⟩
    | succ count ih =>
      obtain ⟨items, nodup, all, long⟩ := ih
      by_cases complete : ∀ a, P a → a ∈ items
      · exact ⟨items, nodup, all, .inr complete⟩
      have long := long.resolve_right complete
      obtain ⟨a, has, new⟩ : ∃ a, P a ∧ a ∉ items := by simpa using complete
      exact ⟨a :: items, List.nodup_cons.2 ⟨new, nodup⟩, by simpa [has], .inl (by simpa)⟩
  obtain ⟨items, nodup, all, long⟩ := grow (n + 1)
  have short := h items nodup all
  exact ⟨items, nodup, short, fun a => ⟨all a, long.resolve_left (by omega) a⟩⟩

theorem AtMost.bind {S : β → Prop} {Q : β → α → Prop} (h : AtMost n S)
    (each : ∀ b, S b → AtMost m (Q b) apart) :
    AtMost (n * m) (fun a => ∃ b, S b ∧ Q b a) apart := by
  obtain ⟨items, -, short, listed⟩ := h.exists_list
  refine (atMost_sum (f := fun _ => m) fun b member => each b ((listed b).1 member)).mono ?_
    (by simp [listed])
  simpa [List.map_const'] using Nat.mul_le_mul_right m short

/-- An interval of `length` holds at most ⌈length / size⌉ points that are `size` apart. -/
theorem atMost_interval (positive : 0 < size) (low : Int) (length : Nat) :
    AtMost ((length + (size - 1)) / size) (fun p => low ≤ p ∧ p < low + length) (Spaced size) := by
  have full (count : Nat) :
      AtMost count (fun p => low ≤ p ∧ p < low + (count * size : Nat)) (Spaced size) := by
    induction count with
    | zero => exact atMost_zero (by omega)
    | succ count ih =>
      rw [Nat.succ_mul]
      exact (ih.or (atMost_one (P := fun p => low + (count * size : Nat) ≤ p ∧
        p < low + (count * size + size : Nat)) (by unfold Spaced; omega))).mono (Nat.le_refl _)
        (by omega)
  have := Nat.lt_div_mul_add (a := length + (size - 1)) positive
  exact (full _).mono (Nat.le_refl _) (by omega)

theorem AtMost.unspaced {P : Int → Prop} (h : AtMost n P (Spaced 1)) : AtMost n P :=
  h.comap id (fun _ has => has) (by simp only [Spaced, id]; omega)

/-- An interval meets at most ⌊length / size⌋ + 2 disjoint windows. -/
theorem atMost_meeting (positive : 0 < size) (low : Int) (length : Nat) :
    AtMost (length / size + 2) (fun p => low < p + size ∧ p < low + length) (Spaced size) := by
  refine (atMost_interval positive (low + 1 - size) (length + (size - 1))).mono ?_ (by omega)
  rw [← Nat.add_mul_div_right _ _ positive]
  exact Nat.div_le_div_right (by omega)

theorem spaced_blocks {i j : Nat} (differ : i ≠ j) :
    Spaced size (i * size : Nat) (j * size : Nat) := by
  have := @Nat.mul_le_mul_right (i + 1) j size
  have := @Nat.mul_le_mul_right (j + 1) i size
  simp only [Spaced, Nat.succ_mul] at *; omega

end BlockEdit.Parsing
