import BlockEdit.Proofs.Pruning.Descent
import BlockEdit.Statements.Pulling

/-! A reader pays for its own distance: a level's first syndromes do not depend on how many are
hosted, and where nothing collides, each fills one erasure. -/

namespace BlockEdit
namespace Pulling
open Algebra Pruning
variable {reader : Reader} {h : Hash} {x y : Symbols} {symbolBits : Nat}

theorem take_powerSums (field : Field) (values points : List Nat) {few count : Nat}
    (fewer : few ≤ count) :
    (powerSums field values points count).take few = powerSums field values points few := by
  induction few generalizing values count with
  | zero => rfl
  | succ few ih =>
    obtain _ | count := count
    · cases fewer
    · exact congrArg _ (ih _ (Nat.le_of_succ_le_succ fewer))

theorem rowsOf_eq {columns : List (List Nat)} {length : Nat}
    (full : ∀ column ∈ columns, column.length = length) :
    rowsOf columns length = (List.range length).map fun i => columns.map (·.getD i 0) := by
  induction columns with
  | nil => simp [rowsOf, List.map_const']
  | cons column columns ih =>
    rw [List.forall_mem_cons] at full
    rw [rowsOf, List.foldr_cons, ← rowsOf, ih full.2]
    exact List.ext_getElem (by simp [full.1]) fun i _ inside => by
      simp [show i < column.length by simpa [full.1] using inside]

theorem columnOf_hostedAt {index : Nat} (inside : index < reader.columns) (count : Nat) :
    columnOf (hostedAt reader x count) index
      = syndromes reader.hash.field (columnOf (reader.blockRows x) index) count := by
  rw [hostedAt, rowsOf_eq (List.forall_mem_map.2 fun _ _ => length_syndromes ..)]
  exact List.ext_getElem (by simp [columnOf, length_syndromes]) fun i _ among => by
    rw [List.getElem_eq_getD (l := syndromes ..) 0]
    simp [columnOf, inside]

/-- The first rows of a level are what a sketch with that count would send. -/
theorem read_hostedAt (ready : reader.Ready x) {lack count : Nat} (hosted : lack ≤ count)
    (few : count ≤ reader.level.values) :
    (List.range reader.columns).flatMap (columnOf ((hostedAt reader x count).take lack))
      = columnSyndromes reader.hash.field (reader.blockRows x) lack := by
  have length := ready.length_blockRows
  have isRow := ready.isRow
  cases rows : reader.blockRows x with
  | nil =>
    obtain rfl : lack = 0 := by rw [rows, List.length_nil] at length; omega
    simp [columnSyndromes, columnOf]
  | cons row rest =>
    rw [columnSyndromes, List.headD_cons, (isRow row (rows ▸ .head _)).1, ← rows, List.flatMap_def,
      List.flatMap_def]
    refine congrArg _ (List.map_congr_left fun index member => ?_)
    rw [columnOf, List.map_take, ← columnOf, columnOf_hostedAt (List.mem_range.1 member)]
    exact take_powerSums _ _ _ hosted

/-- Equal rows come from equal values, so the check on rows shows that nothing collides. -/
theorem faithful_of_not_collides (ready : reader.Ready x) (fitsX : Fits reader.symbolBits x)
    (fitsY : Fits reader.symbolBits y) (clean : ¬ collides reader x y) : Faithful reader x y := by
  intro block isBlock u isWindow same
  obtain ⟨tail, _, rows⟩ := ready.blockRows_eq_append
  rw [collides, rows, ← (reader.blockHashes x).append_nil,
    List.zip_append (by simp [Reader.blockHashes]), Reader.blockHashes, List.zip_map',
    Reader.read_eq ready.modulus] at clean
  have sameRow : reader.row (reader.value u) = reader.row (reader.value block) :=
    Classical.byContradiction fun differ => clean <| List.any_eq_true.2
      ⟨_, List.mem_map_of_mem isWindow, List.any_eq_true.2
        ⟨_, List.mem_append_left _ (List.mem_map_of_mem isBlock), decide_eq_true ⟨same, differ⟩⟩⟩
  by_cases last : reader.level.last <;>
    simp only [Reader.row, Reader.value, last, if_true] at sameRow ⊢
  · obtain ⟨start, inside, rfl⟩ := mem_windows.1 isWindow
    rw [← regrouped ready.wide ready.columnBits_pos (fitsY.window _ start), sameRow,
      length_window_of_le inside, ← length_of_mem_blocks isBlock]
    exact regrouped ready.wide ready.columnBits_pos (fitsX.block isBlock)
  · exact sameRow

/-- How many values y lacks at a level. -/
abbrev lackAt (h : Hash) (symbolBits : Nat) (x y : Symbols) (level : Level) : Nat :=
  (exactStep ⟨h, level, symbolBits⟩ (Reader.blockHashes ⟨h, level, symbolBits⟩ x) y).count none

/-- A level with its count and its syndromes. -/
abbrev published (h : Hash) (symbolBits : Nat) (x : Symbols) (count : Nat) (level : Level) :=
  ((level, min count level.values), hostedAt ⟨h, level, symbolBits⟩ x (min count level.values))

theorem descendFrom_cons {level : Level} (ready : Reader.Ready ⟨h, level, symbolBits⟩ x)
    (clean : Faithful ⟨h, level, symbolBits⟩ x y) (count : Nat)
    (below : List ((Level × Nat) × List Row)) :
    let reader : Reader := ⟨h, level, symbolBits⟩
    let lack := lackAt h symbolBits x y level
    let rest := descendFrom h symbolBits y below
      (halves reader (reader.blockHashes x) (reader.blockRows x))
    descendFrom h symbolBits y (published h symbolBits x count level :: below)
      (reader.blockHashes x)
      = if count < lack then ⟨none, [lack]⟩
        else if level.last then ⟨some (contents reader (reader.blockRows x)), [lack]⟩
        else ⟨rest.string, lack :: rest.lacks⟩ := by
  have few : lackAt h symbolBits x y level ≤ level.values :=
    Nat.le_trans List.count_le_length (Nat.le_of_eq (length_exactStep ready.toReads y))
  simp only [descendFrom]
  by_cases short : count < lackAt h symbolBits x y level
  · rw [if_pos short, if_neg (show ¬ lackAt h symbolBits x y level ≤ _ by omega)]
  · have hosted : lackAt h symbolBits x y level ≤ min count level.values := by omega
    rw [if_neg short, if_pos hosted, read_hostedAt ready hosted (Nat.min_le_right ..),
      ready.corrects_step (Nat.le_of_eq (need_eq_erasures ready.toReads clean))]

/-- The reader counts truly at each level that it reaches, and stops only for want of syndromes. -/
theorem descendFrom_levels {lastSize : Nat} (able : Sketchable h.field symbolBits lastSize x)
    (count top : Nat)
    (clean : ∀ level ∈ levelsFrom x.length lastSize top, Faithful ⟨h, level, symbolBits⟩ x y) :
    let levels := levelsFrom x.length lastSize top
    let pulled := descendFrom h symbolBits y (levels.map (published h symbolBits x count))
      (Reader.blockHashes ⟨h, levelAt x.length lastSize top, symbolBits⟩ x)
    (∀ entry ∈ pulled.lacks.zip levels, entry.1 = lackAt h symbolBits x y entry.2)
      ∧ (pulled.string = some x ∨ count < pulled.lacks.getLast?.getD 0) := by
  induction top with
  | zero =>
    simp only [levelsFrom_zero, List.map_cons,
      descendFrom_cons (able.readyAt 0) (clean _ (.head _)),
      (able.readyAt 0).contents_blockRows rfl able.fits,
      show (levelAt x.length lastSize 0).last = true from rfl, if_true]
    split <;> simp [*]
  | succ top ih =>
    rw [levelsFrom_succ, List.forall_mem_cons] at clean
    obtain ⟨counted, result⟩ := ih clean.2
    simp only [levelsFrom_succ, List.map_cons, descendFrom_cons (able.readyAt _) clean.1,
      able.halves top, show (levelAt x.length lastSize (top + 1)).last = false from rfl,
      Bool.false_eq_true, if_false]
    split
    next short => exact ⟨by simp, .inr short⟩
    next =>
      refine ⟨List.forall_mem_cons.2 ⟨rfl, counted⟩, result.imp_right fun short => ?_⟩
      rw [List.getLast?_cons]
      revert short
      cases List.getLast? _ <;> simp

end Pulling
open Pruning Pulling

theorem pull_bound : Statement.pull_bound := by
  intro x y budget h symbolBits lastSize count able fits near apart
  have clean (level : Level) (member : level ∈ levels x.length lastSize) :=
    faithful_of_not_collides (able.ready member) able.fits fits (apart level member)
  obtain ⟨counted, result⟩ := descendFrom_levels able count _ clean
  rw [blockHashes_top able.positive] at counted result
  simp only [Pulling.descend, indexOf, hostedPlan, levels_planFor, List.map_map, List.zip_map']
  refine ⟨fun lack level member => ?_, result⟩
  have among := (List.of_mem_zip member).2
  exact Nat.le_trans (Nat.le_of_eq (counted _ member)) <|
    erasures_le_compact (suffix := []) (able.ready among).toReads (clean level among)
      (by rwa [List.append_nil])

end BlockEdit
