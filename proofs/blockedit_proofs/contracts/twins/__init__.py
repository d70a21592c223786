"""The constructions with an idea taken out. The contracts must reject each of them."""
