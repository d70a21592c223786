import Adapter.Wire

namespace Adapter.Code
open BlockEdit

def operations : List Operation := []

def functions : List Offer := []

end Adapter.Code
