import BlockEdit.Proofs.Exchange.Witnesses
import BlockEdit.Proofs.Pruning.Witnesses
import BlockEdit.Proofs.Pulling.Bound
