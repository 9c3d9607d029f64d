(* What "The Pendulum Arrangement" (arXiv 2007.13232) says. This file holds no proof.

   R is the reals, Z the integers, and nat the integers from 0, where O is 0 and "S n" is n + 1.
   "(...)%Z" is integer arithmetic, where / rounds down. IZR and INR read an integer as a real.
   "f a b" is f(a,b), "fun i => e" maps i to e, and "Nat.iter k f x" applies f to x, k times over.
   A Fixpoint is a definition by recursion. "epsilon _ P" is some object with the property P;
   if there is none, it is an arbitrary object.
   "A -> B" is "if A then B", /\ is "and", \/ is "or", ~ is "not", and <> is ≠.
   Inside an "if", &&, || and negb are "and", "or" and "not"; =?, <=? and <? are =, ≤ and <.
   A vector is a list R, such as [a; b]. "map f x" applies f to each entry, and "Forall P x" says
   that each entry has the property P. "Permutation x y" says that y is a rearrangement of x.
   A set is a property (a Prop) of vectors, so "Permutation x" alone is the set of orders of x. *)

From Coq Require Import Bool List Permutation ZArith Reals ClassicalEpsilon.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Vectors, with positions 1 to d *)
Definition len (x : list R) : Z := Z.of_nat (length x).
(* x_i. It is 0 outside 1..d. *)
Definition entry (x : list R) (i : Z) : R := if 1 <=? i then nth (Z.to_nat (i - 1)) x 0 else 0.
(* The integers a, ..., b (none if b < a), and the sum and the product of f over them. *)
Definition range (a b : Z) : list Z :=
  map (fun k => (a + Z.of_nat k)%Z) (seq 0 (Z.to_nat (b + 1 - a))).
Definition sum (a b : Z) (f : Z -> R) : R := fold_right Rplus 0 (map f (range a b)).
Definition product (a b : Z) (f : Z -> R) : R := fold_right Rmult 1 (map f (range a b)).
Definition below (a b : R) : bool := if Rlt_dec a b then true else false.
(* The limit of a_0 + a_1 + ... The statements "..._converges" say that ours have one. *)
Definition series (a : nat -> R) : R := epsilon (inhabits 0) (infinite_sum a).

Definition positive_entries := Forall (fun v => 0 < v).
Definition probabilities := Forall (fun v => 0 < v < 1).
Definition probabilities_or_0 := Forall (fun v => 0 <= v < 1).
Definition lower_half := Forall (fun v => 0 < v < 1 / 2).
Definition upper_half := Forall (fun v => 1 / 2 <= v < 1).

(* (σx)_i = x_σ(i). *)
Definition permute (s : Z -> Z) (x : list R) := map (fun i => entry x (s i)) (range 1 (len x)).
Definition maximiser (C : list R -> Prop) (f : list R -> R) (x : list R) :=
  C x /\ forall y, C y -> f y <= f x.

(** * The walk (section 2) *)
(* The probability of a step from i to j. *)
Definition step (p : list R) (i j : Z) : R :=
  if (1 <=? i) && (i <=? len p) && (j =? i - 1) then entry p i
  else if (1 <=? i) && (i <=? len p) && (j =? i + 1) then 1 - entry p i
  else if ((i =? 0) && (j =? 1)) || ((i =? len p + 1) && (j =? i)) then 1 else 0.

(* P(τ > t) for the walk from k: the total probability of the t-step paths that avoid d + 1. *)
Fixpoint tail (p : list R) (t : nat) (k : Z) : R :=
  if k =? len p + 1 then 0 else
  match t with O => 1 | S s => sum 0 (len p + 1) (fun j => step p k j * tail p s j) end.

(* Eτ = Σ_t P(τ > t) and Eτ² = Σ_t (2t + 1) P(τ > t). *)
Definition mean_from (p : list R) (k : Z) : R := series (fun t => tail p t k).
Definition mean (p : list R) : R := mean_from p 0.
Definition variance (p : list R) : R := series (fun t => (2 * INR t + 1) * tail p t 0) - mean p ^ 2.

Definition mean_converges := forall p k, probabilities_or_0 p -> (0 <= k <= len p + 1)%Z ->
  infinite_sum (fun t => tail p t k) (mean_from p k).
Definition first_step_equations := forall p, probabilities_or_0 p ->
  mean_from p 0 = 1 + mean_from p 1 /\ mean_from p (len p + 1) = 0 /\
  forall k, (1 <= k <= len p)%Z ->
    mean_from p k = 1 + entry p k * mean_from p (k - 1) + (1 - entry p k) * mean_from p (k + 1).

(** * The pendulum and the main theorem (sections 3 and 4) *)
(* Definition 1. *)
Definition mirror (x : list R) := permute (fun i => len x + 1 - i)%Z x.
Definition same_or_mirror (x y : list R) := x = y \/ x = mirror y.

(* Definition 2. "pend x" is a pendulum arrangement of x; by Lemma 3 there is exactly one. *)
Definition is_pendulum (x : list R) := let d := len x in
  (forall i, (1 <= i <= d / 2)%Z -> entry x i <= entry x (d + 1 - i)) /\
  (forall i, (1 <= i <= (d - 1) / 2)%Z -> entry x (d + 1 - i) <= entry x (i + 1)).
Definition pend (x : list R) := epsilon (inhabits []) (fun y => Permutation x y /\ is_pendulum y).

Definition ascending (x : list R) := forall i, (1 <= i < len x)%Z -> entry x i <= entry x (i + 1).
Definition theta (d j : Z) : Z := (if 2 * j <=? d + 1 then 2 * j - 1 else 2 * (d + 1 - j))%Z.
Definition lemma_3 := forall x,
  (forall y, Permutation x y /\ is_pendulum y <-> y = pend x) /\
  (exists s, Permutation x s /\ ascending s) /\
  (forall s, Permutation x s -> ascending s -> permute (theta (len x)) s = pend x).

Definition theorem_4 := forall p q, probabilities p -> Permutation p q ->
  mean q <= mean (pend p) /\ (mean q = mean (pend p) <-> same_or_mirror q (pend p)).

(* Definition 7, and the double sum of Proposition 5 and Theorem 6. *)
Definition J (x : list R) m := sum 1 (len x - m + 1) (fun i => product i (i + m - 1) (entry x)).
Definition all_windows (x : list R) := sum 1 (len x) (J x).
Definition odds (p : list R) := map (fun v => v / (1 - v)) p.
(* The paper takes p_i > 0. This extends it to p_i = 0, which the budget example needs. *)
Definition proposition_5 := forall p, probabilities_or_0 p ->
  mean p = IZR (len p) + 1 + 2 * all_windows (odds p).
Definition mirror_invariance := forall p, probabilities p -> mean (mirror p) = mean p.

(* Appendix A, on the way to Proposition 5. *)
Definition lemma_14 := forall p, probabilities p ->
  sum 1 (len p) (fun k => 1 / (1 - entry p k) + product 1 k (entry (odds p)) +
    sum 1 (k - 1) (fun m => 1 / (1 - entry p m) * product (m + 1) k (entry (odds p))))
  = IZR (len p) + 2 * all_windows (odds p).

(* The paper prints the factor x_σ(i) in the product over j. It must be x_σ(j). *)
Definition pendulum_alone_maximises (f : list R -> R) := forall x y, positive_entries x ->
  Permutation x y -> (maximiser (Permutation x) f y <-> same_or_mirror y (pend x)).
Definition theorem_6 := pendulum_alone_maximises all_windows.
Definition theorem_6_false_as_printed := ~ pendulum_alone_maximises (fun x => sum 1 (len x)
  (fun m => sum 1 (len x - m + 1) (fun i => product i (i + m - 1) (fun j => entry x i)))).

(** * Sums over products (section 5) *)
Definition theorem_8 := forall x y, positive_entries x -> Permutation x y ->
  (same_or_mirror y (pend x) <->
   forall m, (1 <= m <= len x)%Z -> maximiser (Permutation x) (fun z => J z m) y).

(* Definition 9: σ_l(i) with respect to x, and σ_l x. *)
Definition improving (l : Z) (x : list R) (i : Z) : Z :=
  if (below (entry x (l + 1 - i)) (entry x i) && (2 * i <=? l)) ||
     (below (entry x i) (entry x (l + 1 - i)) && (l <? 2 * i) && (i <=? l))
  then (l + 1 - i)%Z else i.
Definition sigma (l : Z) (x : list R) := permute (improving l x) x.
Definition lemma_10 := forall x l, positive_entries x -> (1 <= l <= len x)%Z ->
  (forall m, (1 <= m <= len x)%Z -> J x m <= J (sigma l x) m) /\
  (~ same_or_mirror (sigma l x) x -> exists m, (1 <= m <= len x)%Z /\ J x m < J (sigma l x) m).

(* A trap is an order that is not the best, although no exchange of two entries raises its value.
   In a strict trap, every exchange lowers the value. *)
Definition exchange (a b : Z) := permute (fun i => if i =? a then b else if i =? b then a else i).
Definition trap (f : list R -> R) (x : list R) := ~ maximiser (Permutation x) f x /\
  forall a b, (1 <= a < b)%Z -> (b <= len x)%Z -> f (exchange a b x) <= f x.
Definition strict_trap (f : list R -> R) (x : list R) := ~ maximiser (Permutation x) f x /\
  forall a b, (1 <= a < b)%Z -> (b <= len x)%Z -> f (exchange a b x) < f x.
Definition example := [17 / 100; 64 / 100; 85 / 100; 71 / 100].

(* The example is second best. Eτ has a strict trap. J has a trap for each m ≥ 2, and a strict one
   for m = 2 to 6. For m = 2 it has no trap at d ≤ 4. *)
Definition remark_11 :=
  (forall q, Permutation example q ->
     (mean example < mean q <-> same_or_mirror q [17 / 100; 71 / 100; 85 / 100; 64 / 100])) /\
  (exists p, probabilities p /\ strict_trap mean p) /\
  (forall m, (2 <= m)%Z -> exists x, positive_entries x /\ (m <= len x)%Z /\
     trap (fun y => J y m) x /\ ((m <= 6)%Z -> strict_trap (fun y => J y m) x)) /\
  (forall x, positive_entries x -> (len x <= 4)%Z -> ~ trap (fun y => J y 2) x).
(* The paper says that its example is a trap, and that m = 2 has none. *)
Definition remark_11_false_as_printed :=
  ~ trap mean example /\ exists x, positive_entries x /\ strict_trap (fun y => J y 2) x.

Definition round (x : list R) := mirror (sigma (len x - 1) (mirror (sigma (len x) x))).
Definition lemma_12 := forall x k, (len x <= 2 * Z.of_nat k)%Z -> Nat.iter k round x = pend x.

(** * Continuous weights and growth in d (sections 6.1 and 6.2, appendix E) *)
(* (1 - t) p + t q. *)
Definition mix (t : R) (p q : list R) :=
  map (fun i => (1 - t) * entry p i + t * entry q i) (range 1 (len p)).
(* The convex hull: the smallest set that holds C and the segment between any two of its points. *)
Inductive hull (C : list R -> Prop) : list R -> Prop :=
| hull_point p : C p -> hull C p
| hull_segment t p q : 0 <= t <= 1 -> hull C p -> hull C q -> hull C (mix t p q).
Definition ext (C : list R -> Prop) (e : list R) :=
  hull C e /\ forall t p q, 0 < t < 1 -> hull C p -> hull C q -> e = mix t p q -> p = q.
(* Every sequence in C has a subsequence that converges (Un_cv) to a point of C. *)
Definition compact_set (C : list R -> Prop) := forall u : nat -> list R, (forall n, C (u n)) ->
  exists (pick : nat -> nat) p, (forall n, (pick n < pick (S n))%nat) /\ C p /\
    forall i, Un_cv (fun n => entry (u (pick n)) i) (entry p i).

Definition hypotheses_13 (d : Z) (C : list R -> Prop) :=
  (forall p, C p -> len p = d /\ upper_half p) /\ (forall e, ext C e -> ext C (pend e)).
Definition conclusion_13 (C : list R -> Prop) := exists e, ext C e /\ maximiser C mean (pend e).
(* The paper omits that a maximiser must exist. One does if C is compact and not empty. *)
Definition proposition_13 := forall d C, hypotheses_13 d C ->
  ((exists p, maximiser C mean p) -> conclusion_13 C) /\
  (compact_set C -> (exists p, C p) -> conclusion_13 C).
Definition proposition_13_false_as_printed :=
  exists d C, hypotheses_13 d C /\ (exists p, C p) /\ ~ conclusion_13 C.

Definition lemma_23 := forall p q t, upper_half p -> upper_half q -> len p = len q -> 0 <= t <= 1 ->
  mean (mix t p q) <= (1 - t) * mean p + t * mean q.

(* C_{a,b}. "repeat a n" is n times a, ++ joins vectors, and Int_part rounds down. *)
Definition within_budget (d : nat) (a b : R) (p : list R) :=
  length p = d /\ Forall (fun v => 0 <= v <= a) p /\ sum 1 (len p) (entry p) <= b.
Definition budget_example := forall d a b, 0 <= a < 1 -> 0 <= b ->
  (INR d * a <= b -> maximiser (within_budget d a b) mean (repeat a d)) /\
  (b < INR d * a -> let n := Z.to_nat (Int_part (b / a)) in
     maximiser (within_budget d a b) mean
       (pend (repeat a n ++ [b - INR n * a] ++ repeat 0 (d - n - 1)))).

(* Section 6.2 says that Eτ grows linearly if every p_i < 1/2. For p_i = i/(2n), it does not.
   "uniform_growth", below, treats the random weights of that section. *)
Definition superlinear_growth :=
  (forall n, (1 <= n)%Z -> let p := map (fun i => IZR i / (2 * IZR n)) (range 1 (n - 1)) in
     lower_half p /\ mean p = IZR n * sum 1 n (fun k => 1 / (2 * IZR k - 1))) /\
  ~ exists c, forall p, lower_half p -> mean p <= c * (IZR (len p) + 1).

(** * Windows (appendix C). Lemmas 16, 17 and 20 take x > 0 from Lemma 10, which they serve. *)
Definition W (x : list R) (m i : Z) : R :=
  if (1 <=? i) && (i <=? len x + 1 - m) then product i (i + m - 1) (entry x) else 0.
(* The reflection of that window in the axis (l + 1)/2. *)
Definition W' (l : Z) (x : list R) (m i : Z) : R := W x m (l + 2 - m - i).

(* (l - m + 1)/2 is ⌈(l - m)/2⌉. The paper's 2ℕ must hold 0. *)
Definition lemma_15 := forall x l m, (1 <= l <= len x)%Z -> (1 <= m <= len x)%Z ->
  J x m = sum 1 ((l - m + 1) / 2) (fun i => W x m i + W' l x m i)
        + sum (l + 2 - m) (len x + 1 - m) (W x m)
        + (if (0 <=? l - m) && Z.even (l - m) then W x m ((l + 2 - m) / 2) else 0).

Definition paired (l m i : Z) := (0 < m /\ 1 <= i /\ 2 * i <= l + 2 - m)%Z.
Definition lemma_16 := forall x l, positive_entries x -> (1 <= l <= len x)%Z ->
  let y := sigma l x in
  (forall m i, paired l m i -> W x m i + W' l x m i <= W y m i + W' l y m i) /\
  (l = len x -> ~ same_or_mirror y x ->
     exists m i, paired l m i /\ W x m i + W' l x m i < W y m i + W' l y m i).

Definition single (d l m i : Z) := (0 < m /\ l + 2 - m <= i <= d + 1 - m)%Z.
Definition lemma_17 := forall x l, positive_entries x -> (1 <= l <= len x)%Z ->
  let y := sigma l x in
  (forall m i, single (len x) l m i -> W x m i <= W y m i) /\
  ((l <= len x - 1)%Z -> y <> x -> exists m i, single (len x) l m i /\ W x m i < W y m i).

Definition lemma_18 := forall x1 x2 y1 y2, 0 <= x1 -> 0 <= x2 -> 0 <= y1 -> 0 <= y2 ->
  x1 * x2 = y1 * y2 -> Rmax y1 y2 < Rmax x1 x2 -> y1 + y2 < x1 + x2.

Definition lemma_19 := forall x l m i, (1 <= l <= len x)%Z -> paired l m i -> let y := sigma l x in
  W x m i * W' l x m i = W y m i * W' l y m i.

Definition disjoint (l m i : Z) := (0 < m /\ 1 <= i /\ 2 * i <= l + 2 - 2 * m)%Z.
Definition lemma_20 := forall x l, positive_entries x -> (1 <= l <= len x)%Z ->
  let y := sigma l x in
  (forall m i, disjoint l m i -> Rmax (W x m i) (W' l x m i) <= W' l y m i) /\
  (l = len x -> ~ same_or_mirror y x ->
     exists m i, disjoint l m i /\ Rmax (W x m i) (W' l x m i) < W' l y m i).

(** * The pendulum sort (appendix D) *)
Definition theta_inverse (d j : Z) : Z := (if Z.odd j then (j + 1) / 2 else d + 1 - j / 2)%Z.
Definition swing (z : list R) := permute (theta (len z)) z.
Definition unswing (z : list R) := permute (theta_inverse (len z)) z.
(* σ̃_d z and σ̃_{d-1} z. *)
Definition odd_pass (z : list R) := unswing (sigma (len z) (swing z)).
Definition even_pass (z : list R) := unswing (mirror (sigma (len z - 1) (mirror (swing z)))).

(* N_i(z), and its bound after a pass in which the positions that "lead" are odd, or even. *)
Definition inversions (z : list R) (i : Z) : R :=
  sum 1 (i - 1) (fun j => if below (entry z i) (entry z j) then 1 else 0).
Definition inversion_bound (leads : Z -> bool) (z : list R) (i : Z) : R :=
  if negb (leads i) then inversions z (Z.max 1 (i - 1))
  else if i <? len z then Rmax (inversions z i) (inversions z (i + 1) - 1)
  else inversions z (len z).
Definition lemma_21 := forall z i, (1 <= i <= len z)%Z ->
  inversions (odd_pass z) i <= inversion_bound Z.odd z i /\
  inversions (even_pass z) i <= inversion_bound Z.even z i.

Definition transposition (leads : Z -> bool) (z : list R) (i : Z) : Z :=
  if (1 <? i) && negb (leads i) && below (entry z i) (entry z (i - 1)) then (i - 1)%Z
  else if (i <? len z) && leads i && below (entry z (i + 1)) (entry z i) then (i + 1)%Z else i.
(* As maps of vectors, and as maps of positions. *)
Definition lemma_22 := forall z, let d := len z in
  odd_pass z = permute (transposition Z.odd z) z /\
  even_pass z = permute (transposition Z.even z) z /\
  forall i, (1 <= i <= d)%Z -> let j := theta_inverse d i in
    theta d j = i /\
    theta d (improving d (swing z) j) = transposition Z.odd z i /\
    theta d (d + 1 - improving (d - 1) (mirror (swing z)) (d + 1 - j)) = transposition Z.even z i.

(** * Beyond the paper: the tails and the variance of τ, which the paper does not ask about *)
Definition tail_dominance := forall p q t, probabilities p -> Permutation p q ->
  tail q t 0 <= tail (pend p) t 0.
Definition law_mirror := forall p t, probabilities p -> tail (mirror p) t 0 = tail p t 0.
Definition variance_converges := forall p, probabilities p ->
  infinite_sum (fun t => (2 * INR t + 1) * tail p t 0) (variance p + mean p ^ 2).
Definition variance_maximum := forall p q, probabilities p -> Permutation p q ->
  variance q <= variance (pend p) /\ (variance q = variance (pend p) <-> same_or_mirror q (pend p)).

(** * The hypotheses above can be met. This list is kept separately from the statements. *)
Definition instances :=
  (exists p q k, probabilities p /\ probabilities_or_0 p /\ lower_half p /\ (1 <= k <= len p)%Z /\
     Permutation p q /\ ascending q /\ ~ same_or_mirror q (pend p)) /\
  (exists x l k, positive_entries x /\ (2 <= l < len x /\ len x <= 4 <= 2 * Z.of_nat k)%Z /\
     Permutation x (sigma l x) /\ sigma l x <> x /\ ~ same_or_mirror (sigma l x) x /\
     ~ same_or_mirror (sigma (len x) x) x /\
     paired l 2 1 /\ disjoint l 1 1 /\ single (len x) l 2 l) /\
  (exists x1 x2 y1 y2, positive_entries [x1; x2; y1; y2] /\ x1 * x2 = y1 * y2 /\
     Rmax y1 y2 < Rmax x1 x2) /\
  (exists C p q, hypotheses_13 2 C /\ compact_set C /\ maximiser C mean p /\ C q /\ p <> q) /\
  (exists p q t, upper_half p /\ upper_half q /\ len p = len q /\ p <> q /\ 0 < t < 1) /\
  (exists d a b p, 0 <= a < 1 /\ 0 < INR d * a <= b /\ within_budget d a b p) /\
  (exists d a b p, 0 <= a < 1 /\ 0 < b < INR d * a /\ within_budget d a b p).

(** * Beyond the paper: the phase transition that section 6.2 leaves open *)
(* The entries in ascending order. By Lemma 3 there is such an order. *)
Definition sort_up (x : list R) := epsilon (inhabits []) (fun s => Permutation x s /\ ascending s).
(* M, the product of the odds above 1. *)
Definition barrier (p : list R) := product 1 (len p) (fun i => Rmax 1 (entry (odds p) i)).

Definition growth_sandwich := forall p, probabilities_or_0 p ->
  barrier p <= mean (sort_up p) /\ mean (sort_up p) <= mean (pend p) /\
  mean (pend p) <= (IZR (len p) + 1) ^ 2 * barrier p.
Definition growth_linear := forall p a, 0 <= a < 1 / 2 -> Forall (fun v => 0 <= v <= a) p ->
  mean p <= (IZR (len p) + 1) / (1 - 2 * a).
Definition growth_instance := let p := [3 / 4; 1 / 4; 2 / 3] in
  probabilities_or_0 p /\ barrier p = 6 /\ mean (sort_up p) = 32 /\ mean (pend p) = 98 / 3.

(* A law is a list of probabilities, each drawn with the same chance; repeats give other weights.
   "over_draws law d f" is the mean of f(p) over d independent draws p_1, ..., p_d. *)
Definition over_law (law : list R) (f : R -> R) :=
  sum 1 (len law) (fun k => f (entry law k)) / IZR (len law).
Fixpoint over_draws (law : list R) (d : nat) (f : list R -> R) : R :=
  match d with
  | O => f []
  | S n => over_law law (fun v => over_draws law n (fun p => f (v :: p)))
  end.
(* μ and λ. *)
Definition mean_odds (law : list R) := over_law law (fun v => v / (1 - v)).
Definition growth_rate (law : list R) := over_law law (fun v => Rmax 1 (v / (1 - v))).

Definition phase_transition := forall law d, law <> [] -> probabilities_or_0 law ->
  let mu := mean_odds law in let lambda := growth_rate law in
  let as_drawn := over_draws law d mean in
  let as_sorted := over_draws law d (fun p => mean (sort_up p)) in
  let as_pendulum := over_draws law d (fun p => mean (pend p)) in
  as_drawn = INR d + 1 + 2 * sum 1 (Z.of_nat d) (fun m => (INR d - IZR m + 1) * mu ^ Z.to_nat m) /\
  (mu < 1 -> as_drawn <= (INR d + 1) * (1 + mu) / (1 - mu)) /\
  lambda ^ d <= as_sorted /\ as_sorted <= as_pendulum /\
  as_pendulum <= (INR d + 1) ^ 2 * lambda ^ d.
Definition phase_transition_instance := let law := [1 / 10; 3 / 5] in
  probabilities_or_0 law /\ mean_odds law = 29 / 36 /\ growth_rate law = 5 / 4 /\
  over_draws law 3 mean = 291005 / 23328 /\
  over_draws law 3 (fun p => mean (sort_up p)) = 302255 / 23328 /\
  over_draws law 3 (fun p => mean (pend p)) = 304955 / 23328.

(** * Random weights below 1/2 (section 6.2) *)
(* The paper says that under U[0, 1/2] every order is linear in d. The sorted order is not. *)
(* Cut [0, 1/2) into n equal cells, and number them from 1 at the top to n at the bottom. *)
Definition cell (n : Z) (v : R) : Z := (n - Int_part (2 * IZR n * v))%Z.
Definition sorted_lower_bound := forall p n, (1 <= n)%Z -> Forall (fun v => 0 <= v < 1 / 2) p ->
  sum 1 (len p) (fun i => IZR n / IZR (cell n (entry p i))) - IZR n ^ 2 <= mean (sort_up p) /\
  mean (sort_up p) <= mean (pend p).

(* A law of n values, one in each cell. Like U[0, 1/2], it gives every cell the same chance.
   Nothing here speaks of U[0, 1/2] itself: docs/growth.md takes that step in prose. *)
Definition one_in_each_cell (law : list R) := law <> [] /\ forall k, (1 <= k <= len law)%Z ->
  IZR k - 1 <= 2 * IZR (len law) * entry law k < IZR k.
Definition harmonic (n : Z) := sum 1 n (fun k => 1 / IZR k).
Definition uniform_growth := forall law d, one_in_each_cell law ->
  let n := IZR (len law) in let H := harmonic (len law) in
  let as_sorted := over_draws law d (fun p => mean (sort_up p)) in
  as_sorted <= over_draws law d (fun p => mean (pend p)) /\
  INR d * H - n ^ 2 <= as_sorted /\
  (n ^ 2 <= INR d -> INR d * (H - 1) <= as_sorted) /\
  (n ^ 2 <= INR d < (n + 1) ^ 2 -> INR d * ln (INR d) / 2 - INR d < as_sorted).
(* Every n has such a law, with no entry 0. The cells and the harmonic sum are as described. *)
Definition uniform_growth_instance :=
  (forall n, (1 <= n)%Z -> exists law, len law = n /\ lower_half law /\ one_in_each_cell law) /\
  map (cell 3) [0; 1 / 6; 1 / 4; 2 / 5] = [3; 2; 2; 1]%Z /\ harmonic 3 = 11 / 6.

(** * Beyond the paper: the fastest order, which section 6.3 leaves open *)
Definition fastest (p q : list R) :=
  Permutation p q /\ forall r, Permutation p r -> mean q <= mean r.
(* The sum of the windows that touch the left end of x, and of those that touch its right end. *)
Definition left_windows (x : list R) := sum 1 (len x) (fun k => product 1 k (entry x)).
Definition right_windows (x : list R) := sum 1 (len x) (fun k => product k (len x) (entry x)).

Definition reversal_identity := forall A B C,
  all_windows (A ++ B ++ C) - all_windows (A ++ mirror B ++ C) =
  (right_windows A - left_windows C) * (left_windows B - right_windows B).
(* In a valley, no fall comes after a rise. *)
Definition valley (x : list R) := forall i j, (1 <= i < j)%Z -> (j < len x)%Z ->
  entry x i < entry x (i + 1) -> entry x j <= entry x (j + 1).
Definition minimum_valley := forall p q, upper_half p -> fastest p q -> valley q.
(* Three large entries among five could stand apart, yet two of them are neighbours. *)
Definition even_spacing_fails := forall a b q, 1 / 2 <= a < b -> b < 1 ->
  fastest [b; a; b; a; b] q -> exists i, entry q i = b /\ entry q (i + 1) = b.
(* Every vector has a fastest order, so the two statements above always have a case. *)
Definition minimum_valley_instance := (forall p, exists q, fastest p q) /\
  let p := [1 / 2; 2 / 3; 3 / 4] in
  upper_half p /\ fastest p [3 / 4; 1 / 2; 2 / 3] /\ ~ valley [1 / 2; 3 / 4; 2 / 3].

(* The evenly spaced word of d letters, k of them large (true). For k > 1 both ends are large, and
   the k - 1 gaps hold r or r + 1 small letters: the short gaps are themselves evenly spaced.
   "depth" only shows Coq that the recursion ends; d + 1 is always enough. *)
Fixpoint spacing (depth d k : nat) : list bool :=
  match depth with
  | O => []
  | S deeper =>
    if (k <=? 1)%nat then repeat true k ++ repeat false (d - k) else
    let r := ((d - k) / (k - 1))%nat in let long_gaps := ((d - k) mod (k - 1))%nat in
    flat_map (fun short : bool => true :: repeat false (if short then r else S r))
      (spacing deeper (k - 1) (k - 1 - long_gaps)) ++ [true]
  end.
Definition even_word (d k : nat) (a b : R) :=
  map (fun large : bool => if large then b else a) (spacing (S d) d k).
(* The probabilities whose odds are x. *)
Definition with_odds (x : list R) := map (fun v => v / (1 + v)) x.

(* The condition on the odds keeps the smaller probability at or below 4/31. *)
Definition minimum_two_values := forall d k a b q, (k <= d)%nat ->
  0 < b < 1 -> 0 < a <= b * (1 - b) ^ 2 ->
  (fastest (with_odds (repeat b k ++ repeat a (d - k))) q <->
   same_or_mirror q (with_odds (even_word d k a b))).
(* One list of ranks gives a fastest order of every p, ties allowed, exactly if d ≤ 4. *)
Definition minimum_by_ranks := forall d, (0 <= d)%Z ->
  ((exists ranks, Permutation (range 1 d) ranks /\
      forall p, probabilities p -> len p = d -> ascending p -> fastest p (map (entry p) ranks))
   <-> (d <= 4)%Z).
Definition minimum_two_values_instance := let a := 1 / 8 in let b := 1 / 2 in
  0 < a <= b * (1 - b) ^ 2 /\ even_word 13 6 a b = [b; a; b; a; a; b; a; b; a; a; b; a; b].

(* Bin packing: the sizes can be split into m bins, each with a total of at most B. *)
Definition fits (sizes : list nat) (m B : nat) := exists bins : list (list nat),
  length bins = m /\ Permutation sizes (concat bins) /\
  Forall (fun bin => list_sum bin <= B)%nat bins.
(* The odds K^size for each item, and m - 1 separators K^(-B). *)
Definition minimum_hard := forall sizes m B K, (1 <= m)%nat -> 1 <= K ->
  let x := map (pow K) sizes ++ repeat (1 / K ^ B) (m - 1) in let d := IZR (len x) in
  (fits sizes m B -> exists y, Permutation x y /\ all_windows y <= d * (d + 1) / 2 * K ^ B) /\
  (~ fits sizes m B -> forall y, Permutation x y -> K ^ (B + 1) <= all_windows y).
Definition minimum_hard_instance := fits [1; 2; 3]%nat 2 3 /\ ~ fits [2; 2; 2]%nat 2 3.

(* Any t ≥ 0 and positive z and q give a bound. The pair 0 ≤ k < l ≤ d + 1 weighs
   q_k z_{k+1} ... z_{l-1} q_l, where q_0 = q_{d+1} = 1. This sums the pairs that are "counted". *)
Definition pair_weights (z q : list R) (counted : Z -> Z -> bool) :=
  let q_at j := if (1 <=? j) && (j <=? len q) then entry q j else 1 in
  sum 0 (len z) (fun k => sum (k + 1) (len z + 1) (fun l =>
    if counted k l then q_at k * product (k + 1) (l - 1) (entry z) * q_at l else 0)).
(* The largest weight times f of the smallest entry, plus the next, and so on. *)
Definition opposed (weight : Z -> R) (f : R -> R) (x : list R) :=
  let descending := mirror (sort_up (map weight (range 1 (len x)))) in
  sum 1 (len x) (fun j => entry descending j * f (entry (sort_up x) j)).
Definition windows_bound (t : R) (z q x : list R) :=
  let C := pair_weights z q (fun k l => true) in
  let A j := pair_weights z q (fun k l => (k <? j) && (j <? l)) in
  let B j := pair_weights z q (fun k l => (k <=? j) && (j <=? l)) in
  let E := opposed A (fun v => ln (v / (1 + t * v))) x + opposed B (fun v => ln (1 + t * v)) x
         - sum 1 (len x) (fun j => A j * ln (entry z j / entry q j) + B j * ln (entry q j)) in
  (C * exp (E / C) + t ^ 2 * sum 1 (len x) (entry x) - (IZR (len x) + 1)) / (1 + t) ^ 2.
Definition minimum_bound := forall t z q x y, 0 <= t ->
  positive_entries z -> positive_entries q -> len z = len x -> len q = len x ->
  positive_entries x -> Permutation x y -> windows_bound t z q x <= all_windows y.
(* The bound can be met. *)
Definition minimum_bound_instance := windows_bound 1 [2; 2] [3; 3] [2; 2] = all_windows [2; 2].

(** * Beyond the paper: the two criteria that section 6.3 names *)
Definition sharpe (p : list R) := mean p / sqrt (variance p).
Definition mean_variance (lambda : R) (p : list R) := mean p - lambda * variance p.

(* If the variance is rewarded or ignored, the pendulum is best. *)
Definition mean_variance_pendulum := forall p lambda, probabilities p -> lambda <= 0 ->
  maximiser (Permutation p) (mean_variance lambda) (pend p).

(* The odds K^size for each item, and m - 1 walls with the tiny odds K^(-2mB - 2). *)
Definition walled_line (sizes : list nat) (m B : nat) (K : R) :=
  with_odds (map (pow K) sizes ++ repeat (1 / K ^ (2 * m * B + 2)) (m - 1)).
(* The sizes total mB, so they fit only if they fill every bin exactly. K and λK are large. *)
Definition hypotheses_criteria (sizes : list nat) (m B : nat) (K lambda : R) :=
  (1 <= m /\ 1 <= B /\ Forall (le 1) sizes /\ list_sum sizes = m * B)%nat /\
  8 * INR m * (IZR (len (walled_line sizes m B K)) + 1) ^ 2 <= K /\ INR m / K <= lambda.
(* The best order under either criterion tells whether the items fit. *)
Definition criteria_hard := forall sizes m B K lambda, hypotheses_criteria sizes m B K lambda ->
  let p := walled_line sizes m B K in probabilities p /\
  (fits sizes m B <-> exists q, Permutation p q /\ sqrt (INR m - 1 / 2) < sharpe q) /\
  (fits sizes m B <->
     exists q, Permutation p q /\ - lambda * K ^ (2 * B + 2) < mean_variance lambda q).
(* The hypotheses can be met by items that fit, and by items that do not. *)
Definition criteria_hard_instance :=
  (hypotheses_criteria [1; 2; 3]%nat 2 3 400 (1 / 200) /\ fits [1; 2; 3]%nat 2 3) /\
  (hypotheses_criteria [2; 2; 2]%nat 2 3 400 (1 / 200) /\ ~ fits [2; 2; 2]%nat 2 3) /\
  sharpe [1 / 2] = 4 / sqrt 8 /\ mean_variance 1 [1 / 2] = - 4.
