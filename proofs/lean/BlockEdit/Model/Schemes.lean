import BlockEdit.Model.Matching.Stored
import BlockEdit.Model.Parsing.Stored

/-! The setup that has both of the paper's schemes. -/

namespace BlockEdit

/-- All three schemes, under this digest function. -/
def Setup.full (sha : Sha) : Setup := ⟨sha, Matching.Stored.scheme sha, Parsing.Stored.scheme sha⟩

end BlockEdit
