(* The law of τ: E y^τ = y^(d+1) / F(odds), and so a vector and its mirror have the same law.

   Plan. The recursion of the tails gives one of three terms for the generating functions of τ from
   k - 1, k and k + 1. F obeys the same recursion as the word behind the walk grows by a letter, and
   at d + 1 the generating function is 1. The tails are (1 - E y^τ)/(1 - y), so a change in F gives
   the change in every tail.

   Key.
   behind p k   the odds x_k, ..., x_1, from position k back to the wall
   y_power n    y^n
   tails p k    the series Σ_t P(τ > t) y^t, for the walk from k
   law p k      the series E y^τ, for the walk from k *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain PowerSeries Runs.
Import ListNotations.
Local Open Scope R_scope.

(* The word x_k, ..., x_1 of the odds that lie behind a walk at k. *)
Definition behind (p : list R) (k : Z) := rev (map (entry (odds p)) (range 1 k)).

Lemma behind_step p k : (1 <= k)%Z -> behind p k = entry (odds p) k :: behind p (k - 1).
Proof. intro. unfold behind. rewrite range_last, map_app by lia. apply rev_unit. Qed.

Lemma behind_all p : behind p (len p) = rev (odds p).
Proof. unfold behind. now rewrite <- len_odds, tabulate_entry. Qed.

Local Open Scope series_scope.

Definition y_power (n : nat) : power_series := Nat.iter n (multiply y) 1.
Definition tails (p : list R) (k : Z) : power_series := fun t => tail p t k.
(* E y^τ for the walk from k. *)
Definition law (p : list R) (k : Z) : power_series := 1 - (1 - y) * tails p k.

Lemma nonnegative_y_power n : nonnegative (y_power n).
Proof. induction n; [apply nonnegative_one|now apply (nonnegative_multiply y _ nonnegative_y)]. Qed.

Lemma law_escaped p : law p (len p + 1) = 1.
Proof.
  unfold law. replace (tails p _) with 0; [ring|].
  apply series_equal. intro t. unfold tails. now rewrite tail_escaped, zero_coefficient.
Qed.

(* The first-step equation of E y^τ, divided by 1 - p_k. *)
Lemma law_step p k : probabilities_or_0 p -> (0 <= k <= len p)%Z -> let x := #(entry (odds p) k) in
  y * law p (k + 1) = (1 + x) * law p k - y * x * law p (k - 1).
Proof.
  intros Hp Hk x.
  assert (Tails : tails p k + x * tails p k = 1 + x + y * (x * tails p (k - 1) + tails p (k + 1))).
  { apply series_equal. intro t. destruct (probability_at p k Hp). unfold add, x.
    rewrite y_multiply. destruct t; rewrite !constant_multiply; unfold tails; cbn [one constant].
    - rewrite tail_O by lia. ring.
    - rewrite tail_S, entry_odds by lia. unfold after_step. field. lra. }
  transitivity (1 + x - (1 - y) * (tails p k + x * tails p k) - y * x * law p (k - 1));
    [rewrite Tails|]; unfold law; ring.
Qed.

(* The laws from 0, 1, 2, ... obey the same three-term recursion as F. *)
Lemma law_behind p n : probabilities_or_0 p -> let k := Z.of_nat n in (k <= len p)%Z ->
  F (tl (behind p k)) * law p 0 = y_power n * law p k /\
  F (behind p k) * law p 0 = y_power n * (y * law p (k + 1)).
Proof.
  intro Hp. induction n as [|n IH]; intros k Hk; rewrite law_step by (assumption || lia).
  - rewrite entry_outside by lia. change (behind p k) with (@nil R). change (y_power 0) with 1.
    change k with 0%Z. split; word_ring.
  - destruct IH as [Last Now]; [lia|]. change (y_power (S n)) with (y * y_power n).
    replace (Z.of_nat n) with (k - 1)%Z in Last, Now by lia. rewrite Z.sub_add in Now.
    rewrite behind_step, F_three_terms by lia. cbn [tl]. unfold z.
    split; ring [Last Now].
Qed.

(* At k = d this is the law of τ. *)
Theorem law_times_F p : probabilities_or_0 p -> F (odds p) * law p 0 = y_power (S (length p)).
Proof.
  intro Hp. destruct (law_behind p (length p) Hp) as [_ Law]; [apply Z.le_refl|].
  fold (len p) in Law. rewrite behind_all, F_rev, law_escaped in Law. rewrite Law.
  change (y_power (S ?n)) with (y * y_power n). ring.
Qed.

(* The tails differ by y^(d+1) (1/F - 1/F') / (1 - y), and u = (1 - y)(1 + y). *)
Lemma tails_difference p q ratio : probabilities_or_0 p -> Permutation p q ->
  F (odds q) = F (odds p) + u * (ratio * (F (odds p) * F (odds q))) ->
  tails q 0 = tails p 0 + y_power (S (length p)) * (1 + y) * ratio.
Proof.
  intros Hp Order Gain. pose proof (Forall_rearranged _ _ _ Order Hp) as Hq.
  pose proof (law_times_F p Hp) as Lp. pose proof (law_times_F q Hq) as Lq.
  rewrite <- (Permutation_length Order) in Lq. set (delay := y_power _) in *.
  apply (over_cancel (1 - y)).
  { apply (over_geometric 0 1); [lra|apply over_self|series_ring]. }
  apply (over_cancel (F (odds p))); [now apply one_over_F, odds_nonneg|].
  apply (over_cancel (F (odds q))); [now apply one_over_F, odds_nonneg|].
  transitivity (F (odds p) * F (odds q) - F (odds p) * (F (odds q) * law q 0)); [unfold law; ring|].
  rewrite Lq. replace (F (odds p) * delay) with
    (F (odds q) * delay - delay * u * ratio * F (odds p) * F (odds q))
    by (rewrite Gain at 1; ring).
  rewrite <- Lp at 1. unfold law, u, z. ring.
Qed.

(* The mirror has the same F, so the ratio above is 0. *)
Theorem law_mirror_holds : law_mirror.
Proof.
  intros p t Hp%probabilities_weaken. rewrite mirror_rev.
  enough (Equal : tails (rev p) 0 = tails p 0) by exact (f_equal (fun f => f t) Equal).
  rewrite (tails_difference p (rev p) 0); [ring|exact Hp|apply Permutation_rev|].
  unfold odds. rewrite map_rev, F_rev. ring.
Qed.
