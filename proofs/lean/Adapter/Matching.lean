import Adapter.Wire

namespace Adapter.Matching
open BlockEdit

def operations : List Operation := []

def functions : List Offer := []

end Adapter.Matching
