import Adapter.Wire

namespace Adapter.Parsing
open BlockEdit

def operations : List Operation := []

def functions : List Offer := []

end Adapter.Parsing
