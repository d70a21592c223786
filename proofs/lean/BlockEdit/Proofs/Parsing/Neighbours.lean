import BlockEdit.Model.Parsing.Partition
import BlockEdit.Proofs.Strings.Lists

/-! Neighbours in a list, increasing lists, and runs. -/

namespace BlockEdit.Parsing

variable {α : Type}

/-- Each item is above those before it. -/
abbrev Increasing (cuts : List Nat) : Prop := cuts.Pairwise (· < ·)

theorem getD_eq {l : List α} {i : Nat} (h : i < l.length) (other : α) : l.getD i other = l[i] := by
  simp [h]

theorem getD_mem {l : List α} {i : Nat} (h : i < l.length) (other : α) : l.getD i other ∈ l := by
  simp [h]

theorem exists_getD {l : List α} {a : α} (h : a ∈ l) (other : α) :
    ∃ i, i < l.length ∧ l.getD i other = a := by
  obtain ⟨i, inside, rfl⟩ := List.getElem_of_mem h
  exact ⟨i, inside, getD_eq inside _⟩

theorem map_getD_range (l : List α) (other : α) : (List.range l.length).map (l.getD · other) = l :=
  List.ext_getElem (by simp) fun i _ h => by simp [h]

@[simp] theorem length_neighbours (l : List α) : (neighbours l).length = l.length - 1 := by
  simp [neighbours]

theorem neighbours_eq (l : List Nat) :
    neighbours l = (List.range (l.length - 1)).map fun i => (l.getD i 0, l.getD (i + 1) 0) := by
  refine List.ext_getElem (by simp) fun i h _ => ?_
  rw [length_neighbours] at h
  simp [neighbours, show i < l.length by omega, show i + 1 < l.length by omega]

theorem mem_neighbours {l : List Nat} {a b : Nat} :
    (a, b) ∈ neighbours l ↔ ∃ i, i + 1 < l.length ∧ l.getD i 0 = a ∧ l.getD (i + 1) 0 = b := by
  simp only [neighbours_eq, List.mem_map, List.mem_range, Prod.mk.injEq, Nat.lt_sub_iff_add_lt]

theorem map_fst_neighbours (l : List Nat) : (neighbours l).map (·.1) = l.dropLast := by
  refine List.ext_getElem (by simp) fun i _ _ => by simp [neighbours]

theorem map_snd_neighbours (l : List Nat) : (neighbours l).map (·.2) = l.tail :=
  List.map_snd_zip (by simp)

theorem Increasing.lt_iff {l : List Nat} (h : Increasing l) {i j : Nat} (hi : i < l.length)
    (hj : j < l.length) : l.getD i 0 < l.getD j 0 ↔ i < j := by
  rw [getD_eq hi, getD_eq hj]
  have up := List.pairwise_iff_getElem.1 h i j hi hj
  have down := List.pairwise_iff_getElem.1 h j i hj hi
  by_cases same : i = j
  · subst same; omega
  · omega

/-- The neighbours of an increasing list are the members with none between them. -/
theorem Increasing.mem_neighbours {l : List Nat} (h : Increasing l) {a b : Nat} :
    (a, b) ∈ neighbours l ↔ a ∈ l ∧ b ∈ l ∧ a < b ∧ ∀ c ∈ l, a < c → b ≤ c := by
  rw [Parsing.mem_neighbours]
  constructor
  · rintro ⟨i, inside, rfl, rfl⟩
    refine ⟨getD_mem (by omega) _, getD_mem inside _, (h.lt_iff (by omega) inside).2 (by omega), ?_⟩
    intro c member
    obtain ⟨j, hj, rfl⟩ := exists_getD member 0
    have := h.lt_iff (i := i) (by omega) hj
    have := h.lt_iff hj inside
    omega
  · rintro ⟨ha, hb, less, next⟩
    obtain ⟨i, hi, rfl⟩ := exists_getD ha 0
    obtain ⟨j, hj, rfl⟩ := exists_getD hb 0
    have := (h.lt_iff hi hj).1 less
    have inside : i + 1 < l.length := by omega
    have := next _ (getD_mem inside 0) ((h.lt_iff hi inside).2 (by omega))
    have := h.lt_iff inside hj
    exact ⟨i, inside, rfl, by congr 1; omega⟩

theorem Increasing.ext {l other : List Nat} (one : Increasing l) (two : Increasing other)
    (same : ∀ c, c ∈ l ↔ c ∈ other) : l = other :=
  List.Perm.eq_of_pairwise (le := (· < ·)) (fun _ _ _ _ _ _ => by omega) one two
    ((List.perm_ext_iff_of_nodup (one.imp Nat.ne_of_lt) (two.imp Nat.ne_of_lt)).2 same)

theorem mem_lengths {cuts : Cuts} {size : Nat} :
    size ∈ lengths cuts ↔ ∃ a b, (a, b) ∈ neighbours cuts ∧ b - a = size := by
  simp [lengths]

theorem Increasing.mem_dropLast {l : List Nat} (h : Increasing l) {a : Nat} :
    a ∈ l.dropLast ↔ a ∈ l ∧ ∃ b ∈ l, a < b := by
  rcases List.eq_nil_or_concat l with rfl | ⟨front, last, rfl⟩
  · simp
  · have below : ∀ c ∈ front, c < last := by
      rw [List.concat_eq_append] at h
      exact fun c member => (List.pairwise_append.1 h).2.2 c member last (by simp)
    simp only [List.concat_eq_append, List.dropLast_concat, List.mem_append, List.mem_singleton]
    refine ⟨fun member => ⟨.inl member, last, .inr rfl, below a member⟩, ?_⟩
    rintro ⟨member | rfl, b, other | rfl, less⟩
    · exact member
    · exact member
    · have := below b other; omega
    · omega

theorem flatMap_runs (key : α → Bool) (l : List α) : (runs key l).flatMap (·.2) = l := by
  fun_induction runs key l <;> simp_all

/-- A run is not empty, has one key, and cannot be extended. -/
structure RunOf (key : α → Bool) (value : Bool) (front run back : List α) : Prop where
  filled : run ≠ []
  same : ∀ a ∈ run, key a = value
  first : ∀ a ∈ front.getLast?, key a ≠ value
  last : ∀ a ∈ back.head?, key a ≠ value

theorem runs_split {key : α → Bool} {l : List α} {earlier later : List (Bool × List α)}
    {value : Bool} {run : List α} (h : runs key l = earlier ++ (value, run) :: later) :
    RunOf key value (earlier.flatMap (·.2)) run (later.flatMap (·.2)) := by
  fun_induction runs key l generalizing earlier later value run with
  | case1 => simp at h
  | case2 item rest next others found ih =>
    rcases earlier with _ | ⟨head, earlier⟩ <;> cases h
    · have old := ih (earlier := []) found
      exact ⟨by simp, by simpa using old.same, by simp, old.last⟩
    · have old := ih (earlier := (key item, next) :: earlier) found
      obtain ⟨a, more, rfl⟩ := List.exists_cons_of_ne_nil (ih (earlier := []) found).filled
      exact { old with first := by simpa using old.first }
  | case3 item rest other next others found differs ih =>
    have top := ih (earlier := []) found
    obtain ⟨a, more, rfl⟩ := List.exists_cons_of_ne_nil top.filled
    rcases earlier with _ | ⟨head, _ | ⟨second, earlier⟩⟩ <;> cases h
    · exact ⟨by simp, by simp, by simp, by simpa [top.same a (by simp)] using Ne.symm differs⟩
    · exact { top with first := by simpa using differs }
    · have old := ih (earlier := (other, a :: more) :: earlier) found
      exact { old with first := by simpa using old.first }
  | case4 item rest found ih =>
    rcases earlier with _ | ⟨head, _ | _⟩ <;> cases h
    exact ⟨by simp, by simp, by simp, by simp⟩

theorem mem_runs {key : α → Bool} {l run : List α} {value : Bool} (h : (value, run) ∈ runs key l) :
    ∃ front back, l = front ++ (run ++ back) ∧ RunOf key value front run back := by
  obtain ⟨earlier, later, split⟩ := List.append_of_mem h
  refine ⟨_, _, ?_, runs_split split⟩
  rw [← flatMap_runs key l, split]
  simp

end BlockEdit.Parsing
