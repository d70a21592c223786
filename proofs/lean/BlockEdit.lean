import BlockEdit.Proofs.Algebra
import BlockEdit.Proofs.Appendix
import BlockEdit.Proofs.Code
import BlockEdit.Proofs.Matching
import BlockEdit.Proofs.Parsing
import BlockEdit.Proofs.Pruning
