import BlockEdit.Model.Code.Codeword
import BlockEdit.Proofs.Code.Key

/-! Under any scheme, the mask comes off again, and the one that is chosen leaves no marker. -/

namespace BlockEdit.Code

theorem exists_stream (sha : Sha) (scheme : Scheme) (mask length : Nat) (checksum : Symbols) :
    ∃ added : Symbols, Fits 1 added ∧ added.length = length ∧
      ∀ bits : Symbols, bits.length = length → masked sha scheme mask bits checksum = xor bits added
    := by
  by_cases parsing : scheme = .parsing
  · exact ⟨stream (scattered sha checksum mask) length,
      List.forall_mem_map.2 fun _ _ => Nat.mod_lt _ (by decide), by simp [stream],
      fun _ same => by rw [masked, if_pos parsing, generated, same]⟩
  · exact ⟨_, fits_repeated (fits_bitsOf mask markerBits) length, length_repeated ..,
      fun _ same => by rw [masked, if_neg parsing, keyed_eq, same]⟩

variable {sha : Sha} {scheme : Scheme} {mask : Nat} {bits checksum : Symbols}

theorem length_masked : (masked sha scheme mask bits checksum).length = bits.length := by
  obtain ⟨_, _, length, adds⟩ := exists_stream sha scheme mask bits.length checksum
  rw [adds _ rfl, length_xor length]

theorem fits_masked (fits : Fits 1 bits) : Fits 1 (masked sha scheme mask bits checksum) := by
  obtain ⟨_, fitsAdded, _, adds⟩ := exists_stream sha scheme mask bits.length checksum
  exact adds _ rfl ▸ fits_xor fits fitsAdded

theorem masked_masked :
    masked sha scheme mask (masked sha scheme mask bits checksum) checksum = bits := by
  obtain ⟨_, _, length, adds⟩ := exists_stream sha scheme mask bits.length checksum
  rw [adds _ length_masked, adds _ rfl, xor_xor length]

theorem isClean_of_chooseMask (chosen : chooseMask sha .parsing bits checksum = some mask) :
    mask < seeds ∧ isClean stored.marker (Parsing.windowSize bits.length)
      (masked sha .parsing mask bits checksum) := by
  rw [chooseMask, if_pos rfl, firstSeed] at chosen
  exact ⟨List.mem_range.1 (List.mem_of_find?_eq_some chosen), (List.find?_some chosen :)⟩

theorem no_marker_of_chooseMask (fits : Fits 1 bits) (short : bits.length < 2 ^ 64)
    (chosen : chooseMask sha scheme bits checksum = some mask) :
    mask < 2 ^ 64 ∧ occurrences stored.marker (masked sha scheme mask bits checksum) = [] := by
  by_cases parsing : scheme = .parsing
  · subst parsing
    have ⟨tried, clean⟩ := isClean_of_chooseMask chosen
    exact ⟨Nat.lt_trans tried (by decide), (of_decide_eq_true clean).2⟩
  · rw [chooseMask, if_neg parsing, Option.some.injEq] at chosen
    have size : stored.marker.length = 64 := length_bitsOf ..
    have ⟨clean, _, small⟩ := mask_key stored.marker bits (fits_bitsOf _ _) fits
      (List.ne_nil_of_length_pos (by omega)) (by rw [length_windows, size]; omega)
    simp only [length_windows, size, chosen] at clean small
    exact ⟨by omega, by rwa [masked, if_neg parsing]⟩

end BlockEdit.Code
