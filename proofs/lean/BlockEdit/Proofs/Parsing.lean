import BlockEdit.Proofs.Parsing.Labels
import BlockEdit.Proofs.Parsing.Partition
import BlockEdit.Proofs.Parsing.Stored
import BlockEdit.Proofs.Parsing.Witnesses
