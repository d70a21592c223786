import BlockEdit.Model.Strings

/-! The CRC-32 of zlib and PNG. -/

namespace BlockEdit

/-- Divide by one more bit. The polynomial is reflected, so the register shifts to the right. -/
def crcShift (register : Nat) : Nat :=
  if register % 2 = 1 then register / 2 ^^^ 0xEDB88320 else register / 2

/-- The checksum of these bytes. -/
def crc32 (data : Symbols) : Nat :=
  data.foldl (fun register byte => Nat.repeat crcShift 8 (register ^^^ byte)) 0xFFFFFFFF
    ^^^ 0xFFFFFFFF

end BlockEdit
