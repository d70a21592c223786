import BlockEdit.Proofs.Appendix.Suspects
