import BlockEdit.Proofs.Parsing.Fill

/-! Construction 4.11: a match is its block's own copy, or is not intact. Each of the second kind
costs its own block and two others. -/

namespace BlockEdit
namespace Parsing

variable {places : List (Symbols × Nat)} {limit : Nat} {used : List (Nat × Nat)}
  {wanted : List (Symbols × Nat)}

theorem length_matchFrom : (matchFrom places limit used wanted).length = wanted.length := by
  fun_induction matchFrom places limit used wanted <;> simp [*]

/-- Block `i` may take the range at `start`, after the blocks before it took what they `found`. -/
def Free (places : List (Symbols × Nat)) (limit : Nat) (used : List (Nat × Nat))
    (wanted : List (Symbols × Nat)) (found : Matches) (i start : Nat) : Prop :=
  let length i := (wanted.getD i default).2
  ((wanted.getD i default).1, start) ∈ places ∧ start + length i ≤ limit ∧
    (∀ range ∈ used, start + length i ≤ range.1 ∨ range.1 + range.2 ≤ start) ∧
    ∀ j < i, ∀ other, found.getD j none = some other →
      start + length i ≤ other ∨ other + length j ≤ start

theorem matchFrom_spec {i : Nat} (inside : i < wanted.length) (start : Nat) :
    let found := matchFrom places limit used wanted
    (found.getD i none = some start → Free places limit used wanted found i start) ∧
      (Free places limit used wanted found i start → found.getD i none ≠ none) := by
  induction wanted generalizing used i with
  | nil => cases inside
  | cons block rest ih =>
    obtain ⟨bits, length⟩ := block
    simp only [matchFrom]
    cases i with
    | zero =>
      simp only [List.getD_cons_zero, Free, Option.map_eq_some_iff, Ne, Option.map_eq_none_iff,
        List.find?_eq_none]
      constructor
      · rintro ⟨⟨seen, _⟩, found, rfl⟩
        obtain ⟨rfl, fits, unused⟩ := of_decide_eq_true (List.find?_some found :)
        exact ⟨List.mem_of_find?_eq_some found, fits, unused, by simp⟩
      · exact fun ⟨member, fits, unused, _⟩ none =>
          none _ member (decide_eq_true ⟨rfl, fits, unused⟩)
    | succ i =>
      generalize Option.map _ (places.find? _) = first
      have ih := ih (used := first.toList.map (·, length) ++ used)
        (i := i) (Nat.lt_of_succ_lt_succ inside)
      simp only [Free, List.getD_cons_succ, Nat.forall_lt_succ_left, List.getD_cons_zero,
        List.forall_mem_append, List.forall_mem_map, Option.mem_toList] at ih ⊢
      rwa [and_assoc, and_left_comm (a := ∀ _, first = _ → _)] at ih

variable {shape : Shape} {link : Link} {x y : Symbols} {size k grown loose i start : Nat}
  {prefixes : List Symbols}

theorem length_match : («match» shape size prefixes y).length = prefixes.length := by
  simp [«match», length_matchFrom]

theorem mem_places {bits : Symbols} : (bits, start) ∈ (windows y size).zipIdx ↔
    start + size ≤ y.length ∧ window y size start = bits := by
  simp only [List.mk_mem_zipIdx_iff_getElem?, List.getElem?_eq_some_iff, getElem_windows,
    length_windows, exists_prop]
  exact and_congr_left' (by omega)

/-- A match has its block's prefix. -/
theorem match_prefix (inside : i < prefixes.length)
    (found : («match» shape size prefixes y).getD i none = some start) :
    window y shape.window start = prefixes.getD i [] := by
  have := (mem_places.1 ((matchFrom_spec (by simpa using inside) start).1 found).1).2
  simpa [inside] using this

/-- `found` gives each full block of x a free range with its prefix, if there is one. -/
structure Greedy (shape : Shape) (size : Nat) (x y : Symbols) (found : Nat → Option Nat) :
    Prop where
  takes : ∀ {i start}, i * size + size ≤ x.length → found i = some start →
    start + size ≤ y.length ∧ window y shape.window start = window x shape.window (i * size) ∧
      ∀ j < i, ∀ other, found j = some other → Spaced size start other
  blocked : ∀ {i start}, i * size + size ≤ x.length → found i = none → start + size ≤ y.length →
    window y shape.window start = window x shape.window (i * size) →
    ∃ j < i, ∃ other, found j = some other ∧ ¬Spaced size start other

theorem full_of_lt {j length : Nat} (less : j < i) (full : i * size + size ≤ length) :
    j * size + size ≤ length :=
  Nat.le_trans (Nat.add_le_add_right (Nat.mul_le_mul_right _ (Nat.le_of_lt less)) _) full

theorem greedy_match (length : shape.length = x.length) (long : shape.window ≤ size)
    (right : ∀ i, i * size + size ≤ x.length →
      prefixes[i]? = some (window x shape.window (i * size))) :
    Greedy shape size x y fun i => («match» shape size prefixes y).getD i none := by
  let wanted := prefixes.mapIdx fun block bits => (bits, min size (shape.length - block * size))
  have entry {i} (full : i * size + size ≤ x.length) :
      i < wanted.length ∧ wanted.getD i default = (window x shape.window (i * size), size) := by
    refine ⟨by simpa [wanted] using (List.getElem?_eq_some_iff.1 (right i full)).1, ?_⟩
    simp [wanted, right i full]; omega
  have free {i start} (found) (full : i * size + size ≤ x.length) :
      Free (windows y shape.window).zipIdx y.length [] wanted found i start ↔
        start + size ≤ y.length ∧ window y shape.window start = window x shape.window (i * size) ∧
          ∀ j < i, ∀ other, found.getD j none = some other → Spaced size start other := by
    have earlier (j) (less : j < i) := (entry (full_of_lt less full)).2
    have spaced (other : Nat) : Spaced size start other ↔
        start + size ≤ other ∨ other + size ≤ start := by
      unfold Spaced; omega
    simp +contextual only [Free, (entry full).2, earlier, mem_places, spaced]
    exact ⟨fun ⟨⟨_, a⟩, b, _, c⟩ => ⟨b, a, c⟩, fun ⟨b, a, c⟩ => ⟨⟨by omega, a⟩, b, by simp, c⟩⟩
  refine ⟨fun full found => (free _ full).1 ((matchFrom_spec (entry full).1 _).1 found),
    fun full none fits same => Classical.byContradiction fun none' => ?_⟩
  refine (matchFrom_spec (entry full).1 _).2 ((free _ full).2 ⟨fits, same, ?_⟩) none
  exact fun j less other found => Classical.byContradiction fun near =>
    none' ⟨j, less, other, found, near⟩

theorem Greedy.atMost_missed {found : Nat → Option Nat} (greedy : Greedy shape size x y found)
    (given : XIsDistinct shape x) (aligned : Aligned link k grown loose x y)
    (long : shape.window ≤ size) :
    AtMost (unmatchedBound k grown loose size) fun i => i * size < x.length ∧
      ¬(i * size + size ≤ x.length ∧
        (found i).map (window y size) = some (window x size (i * size))) := by
  have positive : 0 < size := by have := given.1; omega
  have tail : AtMost 1 fun i => i * size < x.length ∧ x.length < i * size + size :=
    atMost_one fun a b _ _ differ => by
      have := @spaced_blocks size a b differ; unfold Spaced at this; omega
  have homeless := (aligned.forward.broken size positive).comap (apart := (· ≠ ·))
    (fun i => (i * size : Nat)) (fun _ => id) fun _ _ _ _ => spaced_blocks
  let Astray (j : Nat) := j * size + size ≤ x.length ∧
    ∃ start, found j = some start ∧ Broken (flip link) start (start + size)
  have astray : AtMost (3 * k + grown / size) Astray := by
    refine (aligned.backward.broken size positive).pull
      (fun j p => ∃ start : Nat, found j = some start ∧ p = start)
      (fun j ⟨_, start, taken, broken⟩ => ⟨_, ⟨start, taken, rfl⟩, broken⟩) ?_
    rintro a b _ _ one two ⟨_, first, rfl⟩ ⟨_, second, rfl⟩ differ
    rcases Nat.lt_or_gt_of_ne differ with less | less
    · exact Or.symm ((greedy.takes two.1 second).2.2 a less _ first)
    · exact (greedy.takes one.1 first).2.2 b less _ second
  have covered (start : Nat) : AtMost 2 fun i => ∃ shift, Intact link shift (i * size : Nat)
      ((i * size : Nat) + size) ∧ ¬Spaced size ((i * size : Nat) + shift) start := by
    refine ((atMost_interval positive (start - size) (2 * size)).mono
      (Nat.le_of_lt_succ ((Nat.div_lt_iff_lt_mul positive).2 (by omega))) fun _ => id).pull
      (fun i p => ∃ shift, Intact link shift (i * size : Nat) ((i * size : Nat) + size) ∧
        p = (i * size : Nat) + shift)
      (fun i ⟨shift, intact, near⟩ => ⟨_, ⟨shift, intact, rfl⟩, by unfold Spaced at near; omega⟩) ?_
    rintro _ _ _ _ - - ⟨_, one, rfl⟩ ⟨_, two, rfl⟩ differ
    exact aligned.forward.spaced one two (spaced_blocks differ)
  have own {j start shift} (full : j * size + size ≤ x.length) (taken : found j = some start)
      (intact : Intact (flip link) shift start (start + size)) : start + shift = (j * size : Nat) :=
    have ⟨_, same, _⟩ := greedy.takes full taken
    intact_source given aligned long intact (by omega) (by omega) same
  refine (((tail.or homeless).or astray).or
    (astray.bind fun j _ => covered ((found j).getD 0))).mono
    (by simp only [unmatchedBound, Pruning.badBound, Pruning.homelessBound,
      Pruning.novelBound]; omega)
    fun i ⟨inside, missed⟩ => ?_
  by_cases full : i * size + size ≤ x.length
  case neg => exact .inl (.inl (.inl ⟨inside, Nat.not_le.1 full⟩))
  cases taken : found i with
  | some start =>
    refine .inl (.inr ⟨full, start, taken, fun ⟨shift, intact⟩ => missed ⟨full, ?_⟩⟩)
    rw [taken, (aligned.symm.agree intact).window_eq (Int.le_refl _) (Int.le_refl _)
      (own full taken intact).symm]; rfl
  | none =>
    rcases Classical.em (∃ shift, Intact link shift (i * size : Nat) ((i * size : Nat) + size)) with
      ⟨shift, intact⟩ | broken
    case inr => exact .inl (.inl (.inr broken))
    have agree := aligned.agree intact
    have := inside_iff (agree (i * size : Nat) (by omega) (by omega))
    have := inside_iff (agree ((i * size : Nat) + size - 1) (by omega) (by omega))
    obtain ⟨home, isHome⟩ := Int.eq_ofNat_of_zero_le (a := (i * size : Nat) + shift) (by omega)
    obtain ⟨j, less, other, blocker, near⟩ := greedy.blocked full taken (start := home) (by omega)
      (agree.window_eq (Int.le_refl _) (by omega) isHome.symm)
    refine .inr ⟨j, ⟨full_of_lt less full, other, blocker, fun ⟨back, kept⟩ => near ?_⟩,
      shift, intact, by rwa [blocker, isHome]⟩
    have source := own (full_of_lt less full) blocker kept
    have := aligned.forward.spaced intact
      (q := (j * size : Nat)) (kept.flip.mono (by omega) (by omega))
      (spaced_blocks (Nat.ne_of_gt less))
    unfold Spaced at *; omega

end Parsing

open Parsing

theorem construction_4_11 : Statement.construction_4_11 := by
  intro shape script x y given edited
  obtain ⟨_, aligned⟩ := exists_aligned edited
  have positive : 0 < shape.top := by have := given.1; have := given.tall; omega
  have listed {i} : i < shape.blocks shape.top ↔ i * shape.top < x.length :=
    given.length_eq ▸ lt_blocks positive
  unfold mismatched
  extract_lets blocks prefixes
  have greedy :=
      greedy_match (y := y) (prefixes := prefixes) given.length_eq given.tall fun i full => by
    simp [prefixes, blocks, listed.2 (show i * shape.top < x.length by omega), padded,
      List.take_append_of_le_length, length_window_of_le full, given.tall, take_window]
  rw [← map_getD_range («match» ..) none, length_match, List.length_map, List.length_map,
    List.length_range, List.zip_map', List.countP_map]
  refine (greedy.atMost_missed given aligned given.tall).countP_le List.nodup_range
    fun i inside bad => ⟨listed.1 (List.mem_range.1 inside), fun ⟨full, same⟩ => ?_⟩
  exact of_decide_eq_true bad (by rwa [length_window_of_le full])

end BlockEdit
