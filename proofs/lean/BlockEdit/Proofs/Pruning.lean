import BlockEdit.Model.Sha256
import BlockEdit.Proofs.Exchange.Witnesses
import BlockEdit.Proofs.Pruning.Witnesses
import BlockEdit.Proofs.Pulling.Bound
