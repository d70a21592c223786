import BlockEdit.Proofs.Matching.Stored
import BlockEdit.Proofs.Matching.Witnesses
