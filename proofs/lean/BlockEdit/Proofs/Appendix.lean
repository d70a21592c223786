import BlockEdit.Proofs.Appendix.Growth
