import BlockEdit.Model.Algebra.Polynomials

/-! The roots of a polynomial over a prime field too large to search (Cantor and Zassenhaus). -/

namespace BlockEdit.Roots

/-- f without its leading zeros. -/
def trimmed (f : Polynomial) : Polynomial :=
  f.foldr (fun c rest => if c = 0 ∧ rest = [] then [] else c :: rest) []

/-- f modulo a monic polynomial, without leading zeros. -/
def remainder (field : Field) (f monic : Polynomial) : Polynomial :=
  f.foldr (init := []) fun c rest =>
    trimmed (minusMultiple field (c :: rest) ((c :: rest).getD (monic.length - 1) 0) monic)

/-- f·g. -/
def product (field : Field) (f g : Polynomial) : Polynomial :=
  f.foldr (fun c rest => minusMultiple field (0 :: rest) (field.sub 0 c) g) []

/-- f to the exponent, modulo a monic polynomial. -/
def power (field : Field) (f : Polynomial) (exponent : Nat) (monic : Polynomial) : Polynomial :=
  if exponent = 0 then remainder field [1] monic
  else
    let half := power field f (exponent / 2) monic
    let square := product field half half
    remainder field (if exponent % 2 = 1 then product field square f else square) monic

/-- Euclid's algorithm. Each round lowers the degree, which is therefore enough `fuel`. -/
def euclid (field : Field) (monic g : Polynomial) : (fuel : Nat) → Polynomial
  | 0 => monic
  | fuel + 1 =>
    let rest := remainder field g monic
    if rest = [] then monic
    else
      let scale := field.inverse (rest.getLastD 0)
      euclid field (rest.map (· * scale % field.prime)) monic fuel

/-- The monic greatest common divisor. -/
def commonFactor (field : Field) (monic g : Polynomial) : Polynomial :=
  euclid field monic g monic.length

/-- The roots r for which r + shift is a square go one way, and the non-squares the other. -/
def parts (field : Field) (f : Polynomial) (shift : Nat) : List Polynomial :=
  let sign := power field [shift, 1] (field.prime / 2) f
  [1, field.sub 0 1, 0].map fun s => commonFactor field f (minusMultiple field sign s [1])

/-- The roots of a product of distinct linear factors. Each root is split off at the latest by the
shift that takes it to zero, so p shifts are enough `fuel`. -/
def split (field : Field) (f : Polynomial) (shift fuel : Nat) : List Nat :=
  if f.length ≤ 2 then f.dropLast.map (field.sub 0)
  else match fuel with
    | 0 => []
    | fuel + 1 => (parts field f shift).flatMap (split field · (shift + 1) fuel)

/-- The distinct roots. Their linear factors are those that also divide zᵖ − z. -/
def roots (field : Field) (monic : Polynomial) : List Nat :=
  let everywhere := minusMultiple field (power field [0, 1] field.prime monic) 1 [0, 1]
  split field (commonFactor field monic everywhere) 0 field.prime

end BlockEdit.Roots
