import BlockEdit.Proofs.Matching.Exchange
import BlockEdit.Proofs.Matching.Witnesses
