import BlockEdit.Proofs.Code.Theorems
import BlockEdit.Proofs.Code.Witnesses
