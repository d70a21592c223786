"""Rewrite the shipped vectors."""

from blockedit_proofs.conformance import store
from blockedit_proofs.conformance.cases import generated

vectors = generated()
store.write(store.SHIPPED, store.files(vectors, share=True))
print(f"wrote {len(vectors)} vectors to {store.SHIPPED}")
