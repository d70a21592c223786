import Adapter.Wire
import BlockEdit.Model.Appendix.Counting

/-! The lower bound of Theorem A.1, and the strings that it counts. -/

namespace Adapter.Appendix
open Lean (ToJson toJson)
open BlockEdit

def operations : List Operation := []

def functions : List Offer := [
  offer% Appendix.spendings, offer% Appendix.distinctBlocks, offer% Appendix.frontOrders,
  offer% Appendix.usefulExchanges, offer% Appendix.exchangeOrders, offer% Appendix.orderBits,
  offer% Appendix.leastSketchBits, offer% Appendix.toFront, offer% Appendix.sideBySide,
  offer% Appendix.counter, offer% Appendix.suspects]

end Adapter.Appendix
