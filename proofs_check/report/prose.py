"""The fixed text of the report."""

from proofs_check.clauses import IN_WORDS

NOTATION = [
    "d           the walk has the positions 0 to d+1, and from 0 it always steps forward",
    "p           from position i = 1..d it steps back with probability p_i, and else forward",
    "τ(p)        the escape time: the number of steps from 0 until it reaches d+1",
    "Eτ(p;k)     the mean number of steps from position k until it reaches d+1",
    "x, odds(p)  the odds of a step back: x_i = p_i/(1 - p_i)",
    "Var(x)      the variance of the escape time of the walk with the odds x",
    "x > 0       every entry is positive. Likewise, 0 < p < 1 speaks of every entry",
    "W(x;m,i)    the window x_i·…·x_{i+m-1}, or 0 if it does not fit",
    "J(x;m)      the sum of all windows of length m",
    "mirror x    x reversed",
    "sort(x)     x in ascending order",
    "swap(x;a,b) x with the entries at the positions a and b exchanged",
    "θ x         (θ x)_j = x_θ(j), where θ(j) = 2j-1 if 2j ≤ d+1, and else 2(d+1-j)",
    "pend(x)     θ sort(x), the pendulum: pend(1,2,3,4,5) = (1,3,5,4,2)",
    "σ_l x       x with each pair of positions i < l+1-i put in ascending order",
    "origin(x;i) the position in x of entry i of sort(x)",
    "rank(x;i)   the position in sort(x) of entry i of x",
    "Q(p)        the transition matrix without the state d+1",
]

LABELS = {
    "all-d": "proved for every length d and every admissible input",
    "*": "with one step in prose, which no machine checked",
    "all-inputs": "proved for every admissible real input, at each d up to the one shown",
    "grid": "checked on every input made of a few chosen values, up to the size shown",
    "laws": "checked on short lines whose weights are drawn from a few chosen values",
    "cases": "checked on one vector of each length, up to the d shown",
    "orders": "checked on every order of five listed vectors, up to the d and t shown",
    "exhaustive": "checked on every input of a finite list",
    "your vector": "checked on every order of the given vector, and on nothing else",
    "witness": "exact instances settle it",
    "sampled": "checked on some rational inputs",
}

LEFT_TO_COQ = (
    "the row's evidence once Coq has checked its proofs. **This run did not start Coq.** The "
    "row's own section shows exactly which statements Coq proves"
)

STATEMENTS = (
    "Each row of the tables gives its claim in words, its statements in Coq, and how each clause "
    f"was shown. A clause is printed from the code that checks it; one marked {IN_WORDS} cannot "
    "be, and is described. `proofs_check/kernel/coq/Statements.v` has a key to Coq's notation, and "
    "defines the names that its statements use."
)

METHODS = (
    "All arithmetic is exact. On every run each method must also refute a false variant of each "
    "row that it checks. Each clause that a fast method or z3 passes is also evaluated in plain "
    "Fractions on small inputs."
)

VECTORS = (
    "Of the seven vectors of a sweep, the two extreme ones can stop at a smaller d; the JSON "
    "result gives the d of each, and the cases of each clause."
)

TRUSTED_BY_ALL = (
    "Every route trusts that its statements say what the paper says. Language models wrote them "
    "and compared them with the paper: the clauses above, and for Coq the one file "
    "`proofs_check/kernel/coq/Statements.v`."
)

TRUSTED_BY_Z3 = [
    "z3's verdict `unsat` on each step, which the tests recheck with cvc5",
    "our encoding of induction, sums, products and quantifiers, in `proofs_check/methods/smt`",
]

TRUSTED_BY_CHECKS = [
    "CPython's integers and `Fraction`, in which every counterexample is confirmed; numpy's "
    "integer arrays, with overflow excluded beforehand; FLINT; and sympy",
    "that a clause which only compares entries depends only on their weak ordering",
    "that a polynomial with no negative coefficient is, for positive variables, zero everywhere "
    "or positive everywhere",
]

TRUSTED_BY_COQ = [
    "Coq's kernel, and its second checker `coqchk`",
    "Coq's standard library, with its axioms: excluded middle, choice, function extensionality and "
    "two for the reals (`docs/kernel.md` lists them). Eτ is defined as the sum of all P(τ > t)",
    "the Python in `proofs_check/kernel`, which starts Coq and reads its answers",
]
