import BlockEdit.Edits
import BlockEdit.Model.Code.Codeword

/-! What a stored codeword promises.

`encode` and `decode` are the two ends of the format. The message's symbols are bytes or bits, as
`symbolBits` says. The decoder is told nothing, not even that, and so is given the word as bits.
`setup` holds the digest function and the paper's two schemes, and may hold anything. -/

namespace BlockEdit
open Code

/-- If the encoder returns a codeword over `pruning` under guaranteed sizing, the decoder returns
the message from any word within the budget of it, wherever the edits land. -/
def Statement.guaranteed_codeword_decodes : Prop :=
  ∀ (setup : Setup) (message codeword received : Symbols) (budget : Budget) (symbolBits : Nat),
    Fits symbolBits message → Fits symbolBits received →
    encode setup message budget symbolBits .pruning .guaranteed = some codeword →
    Reaches budget codeword received →
    decode setup (toBits received symbolBits) = some ⟨message, symbolBits⟩

/-- Whatever the word, what the decoder returns has the digest that the word's packets state. -/
def Statement.never_a_wrong_message : Prop :=
  ∀ (setup : Setup) (received : Symbols) (message : Message),
    decode setup received = some message →
    ∃ contents, readContents setup received = some contents ∧
      digest setup.sha message.symbols message.symbolBits = contents.digest

end BlockEdit
