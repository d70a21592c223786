import BlockEdit.Proofs.Edits.Images
import BlockEdit.Proofs.Strings.Bytes
