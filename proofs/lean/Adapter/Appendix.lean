import Adapter.Wire

namespace Adapter.Appendix
open BlockEdit

def operations : List Operation := []

def functions : List Offer := []

end Adapter.Appendix
