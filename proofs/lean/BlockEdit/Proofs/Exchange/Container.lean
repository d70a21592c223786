import BlockEdit.Model.Container
import BlockEdit.Proofs.Strings.Bytes

/-! A well-formed sketch is read back as it was written. -/

namespace BlockEdit
open Container
variable {setup : Setup} {sketch : Sketch}

theorem length_varint_le {value room : Nat} (small : value < 128 ^ (room + 1)) :
    (varint value).length ≤ room + 1 := by
  induction room generalizing value with
  | zero => rw [varint, if_pos small]; exact Nat.le_refl _
  | succ room ih =>
    rw [varint]
    split
    · simp
    · exact Nat.succ_le_succ (ih (by omega))

theorem fits_varint (value : Nat) : Fits 8 (varint value) := by
  fun_induction varint value with
  | case1 => exact fits_cons.2 ⟨by omega, nofun⟩
  | case2 _ _ ih => exact fits_cons.2 ⟨by omega, ih⟩

theorem splitVarint_varint {value room : Nat} (short : (varint value).length ≤ room)
    (rest : Symbols) : splitVarint (varint value ++ rest) room = some (value, rest) := by
  fun_induction varint value generalizing room with
  | case1 value small =>
    obtain _ | room := room
    · cases short
    · simp [splitVarint, small]
  | case2 value large ih =>
    obtain _ | room := room
    · cases short
    · rw [List.cons_append, splitVarint, if_neg (by omega), ih (Nat.le_of_succ_le_succ short)]
      simp; omega

theorem splitVarints_varints {values : List Nat} (small : ∀ value ∈ values, value < 2 ^ 63)
    (rest : Symbols) :
    splitVarints (values.flatMap varint ++ rest) values.length = some (values, rest) := by
  induction values with
  | nil => rfl
  | cons value values ih =>
    rw [List.forall_mem_cons] at small
    simp [splitVarints, varintBytes, splitVarint_varint (length_varint_le (room := 8) small.1),
      ih small.2]

theorem splitBytes_append {front : Symbols} {size : Nat} (length : front.length = size)
    (rest : Symbols) : splitBytes (front ++ rest) size = some (front, rest) := by
  simp [splitBytes, ← length]

/-- The sketch obeys the format's rules, and its strings consist of bytes. -/
structure Sketch.WellFormed (setup : Setup) (sketch : Sketch) : Prop where
  count : elementCount setup sketch.header = some sketch.elements.length
  elements : ∀ element ∈ sketch.elements, element < goldilocks.prime
  carried : sketch.carried.length = carriedBytes sketch.header ∧ Fits 8 sketch.carried
  digest : sketch.header.digest.length = 32 ∧ Fits 8 sketch.header.digest
  listed : sketch.header.parameters.length ≤ maxParameters
  parameters : ∀ parameter ∈ sketch.header.parameters, parameter < 2 ^ 63

theorem Header.allowed_iff {header : Header} : header.allowed ↔
    (header.symbolBits = 1 ∨ header.symbolBits = 8)
      ∧ (header.length ≤ 2 ^ 41 ∧ header.budget.k ≤ 2 ^ 20 ∧ header.budget.t ≤ 2 ^ 41)
      ∧ (header.sizing = .against → header.budget = ⟨0, 0⟩) := by
  simp only [allowed, withinLimits, decide_eq_true_eq]

theorem Sketch.WellFormed.allowed (formed : sketch.WellFormed setup) : sketch.header.allowed :=
  Classical.byContradiction fun broken => by simpa [elementCount, broken] using formed.count

theorem splitHeader_writeHead (formed : sketch.WellFormed setup) (rest : Symbols) :
    splitHeader (writeHead sketch ++ rest) = some (sketch.header, sketch.carried ++ rest) := by
  have limits := (Header.allowed_iff.1 formed.allowed).2.1
  have sizes (rest) : splitVarints (_ ++ rest) 3 = _ := splitVarints_varints
    (values := [sketch.header.length, sketch.header.budget.k, sketch.header.budget.t])
    (by simp; omega) rest
  have kinds (a b c d : Nat) := splitBytes_append (front := [a, b, c, d]) (size := 4) rfl
  have listed := splitVarint_varint (room := varintBytes)
    (length_varint_le (room := 8) (Nat.lt_of_le_of_lt formed.listed (by decide)))
  have scheme : schemes[schemes.idxOf sketch.header.scheme]? = some sketch.header.scheme := by
    cases sketch.header.scheme <;> rfl
  have sizing : sizings[sizings.idxOf sketch.header.sizing]? = some sketch.header.sizing := by
    cases sketch.header.sizing <;> rfl
  simp only [splitHeader, writeHead, List.append_assoc, splitBytes_append (front := magic) rfl,
    kinds, sizes, splitBytes_append formed.digest.1, listed, splitVarints_varints formed.parameters,
    scheme, sizing, formed.listed, guard, and_self, if_true, Option.bind_eq_bind, Option.bind_some,
    Option.pure_def]

theorem splitHead_writeHead (formed : sketch.WellFormed setup) (rest : Symbols) :
    splitHead setup (writeHead sketch ++ rest)
      = some ({ sketch with elements := [] }, sketch.elements.length, rest) := by
  simp [splitHead, splitHeader_writeHead formed, formed.count, splitBytes_append formed.carried.1]

theorem length_body (elements : List Nat) :
    (elements.flatMap (toBytes elementBytes)).length = elements.length * elementBytes :=
  length_flatMap_of_length fun _ _ => length_toBytes ..

theorem readSketch_writeSketch (formed : sketch.WellFormed setup) :
    readSketch setup (writeSketch sketch) = some sketch := by
  have checked : (writeSketch sketch).take ((writeSketch sketch).length - 4)
      = writeHead sketch ++ sketch.elements.flatMap (toBytes elementBytes) :=
    List.take_left' <| by
      rw [writeSketch, List.length_append (bs := toBytes ..), length_toBytes]; rfl
  have elements :
      (blocks (sketch.elements.flatMap (toBytes elementBytes)) elementBytes).map fromBytes
      = sketch.elements := by
    rw [blocks_flatMap (by decide) fun _ _ => length_toBytes .., List.map_map]
    exact (List.map_congr_left fun element member =>
      fromBytes_toBytes (Nat.lt_trans (formed.elements element member) (by decide))).trans
      (List.map_id' _)
  have inField : sketch.elements.all (· < goldilocks.prime) := by simpa using formed.elements
  rw [readSketch, checked]
  simp only [writeSketch, List.append_assoc, splitHead_writeHead formed,
    splitBytes_append (length_body _), elements, inField, guard, if_true, Option.bind_eq_bind,
    Option.bind_some, Option.pure_def]

theorem fits_flatMap {α : Type} {width : Nat} {f : α → Symbols} (fits : ∀ item, Fits width (f item))
    (items : List α) : Fits width (items.flatMap f) :=
  List.forall_mem_flatMap.2 fun item _ => fits item

theorem fits_writeHead (formed : sketch.WellFormed setup) : Fits 8 (writeHead sketch) := by
  have width := (Header.allowed_iff.1 formed.allowed).1
  have scheme : schemes.idxOf sketch.header.scheme ≤ 4 := List.idxOf_le_length
  have sizing : sizings.idxOf sketch.header.sizing ≤ 3 := List.idxOf_le_length
  simp only [writeHead, fits_append, fits_flatMap fits_varint, fits_varint, formed.digest.2,
    formed.carried.2, and_true, fits_cons]
  exact ⟨by decide, by decide, by omega, by omega, by omega, nofun⟩

theorem fits_writeSketch (formed : sketch.WellFormed setup) : Fits 8 (writeSketch sketch) :=
  fits_append.2 ⟨fits_append.2 ⟨fits_writeHead formed, fits_flatMap (fits_toBytes _) _⟩,
    fits_toBytes _ _⟩

/-- Beside its parameters, a head takes at most 56 bytes, and the checksum 4. -/
theorem length_writeSketch_le (formed : sketch.WellFormed setup)
    (few : sketch.header.parameters.length < 128) :
    (writeSketch sketch).length ≤ 60 + (sketch.header.parameters.flatMap varint).length
      + sketch.carried.length + 8 * sketch.elements.length := by
  have limits := (Header.allowed_iff.1 formed.allowed).2.1
  have := length_varint_le (value := sketch.header.length) (room := 5) (by omega)
  have := length_varint_le (value := sketch.header.budget.k) (room := 2) (by omega)
  have := length_varint_le (value := sketch.header.budget.t) (room := 5) (by omega)
  have := length_varint_le (room := 0) few
  simp only [writeSketch, writeHead, List.length_append, length_body, length_toBytes, magic,
    List.flatMap_cons, List.flatMap_nil, List.length_cons, List.length_nil, formed.digest.1,
    elementBytes]
  omega

end BlockEdit
