import Adapter.Wire

namespace Adapter.Sketches
open BlockEdit

def operations : List Operation := []

def functions : List Offer := []

end Adapter.Sketches
