import BlockEdit.Model.Code.Payload
import BlockEdit.Proofs.Code.Key
import BlockEdit.Proofs.Code.Strip
import BlockEdit.Proofs.Code.Vote
import BlockEdit.Proofs.Code.Witnesses
