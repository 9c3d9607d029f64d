(* The variance of τ: its series converges, it has a closed form, and the pendulum maximises it.

   Plan. As for the mean in Chain.v, the partial sums of Eτ² obey a first-step recursion and are
   bounded, so their limit obeys it too. Solving it from the wall at 0 onwards gives Var τ = 2
   (Eτ - d - 1) + 4 overlaps(odds). The pendulum maximises the first part by Theorem 4, and the
   second by Overlaps.v. Theorem 4 alone gives the uniqueness.

   Key.
   squares_to p n k    the sum of (2t + 1) P(τ > t) over t <= n, for the walk from k
   second_moment p k   its limit, Eτ²
   variance_from p k   Var τ for the walk from k
   behind, prefixes, total, front and overlaps are those of Law.v and Overlaps.v. *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Main Law Polarisation Overlaps.
Local Open Scope R_scope.

(** * The second moment converges, and obeys a first-step equation *)

Definition squares_to (p : list R) (n : nat) (k : Z) :=
  sum_f_R0 (fun t => (2 * INR t + 1) * tail p t k) n.
Definition second_moment (p : list R) (k : Z) := series (fun t => (2 * INR t + 1) * tail p t k).

Lemma squares_to_escaped p n : squares_to p n (len p + 1) = 0.
Proof. apply sum_eq_R0. intros. rewrite tail_escaped. ring. Qed.

Lemma squares_to_S p n k : (0 <= k <= len p)%Z ->
  squares_to p (S n) k = 2 * tails_to p (S n) k - 1 + after_step p (squares_to p n) k.
Proof.
  intros Hk. unfold squares_to, tails_to. induction n as [|n IH].
  - unfold after_step. cbn [sum_f_R0 INR]. rewrite (tail_O p k), tail_S by lia.
    unfold after_step. ring.
  - rewrite tech5, IH, (tech5 _ (S n)), (tail_S p (S n)) by lia. unfold after_step.
    rewrite !tech5, !S_INR. ring.
Qed.

(* A large multiple of the mean loses more in a step than the second moment can. *)
Lemma squares_to_bounded p n k : probabilities_or_0 p -> (0 <= k <= len p + 1)%Z ->
  squares_to p n k <= 2 * sum 0 (len p) (crossings_from p) * crossings_from p k.
Proof.
  intros Hp. destruct (crossings_solve p Hp) as [End Step]. set (bound := sum _ _ _).
  assert (Mean : forall m j, (0 <= j <= len p)%Z -> tails_to p m j <= crossings_from p j <= bound).
  { split; [apply tails_to_bounded|apply sum_term_le]; auto using crossings_nonneg; lia. }
  revert k. induction n as [|n IH]; intros k Hk;
    (destruct (Z.eq_dec k (len p + 1)) as [->|Inside]; [rewrite squares_to_escaped, End; lra|]).
  - specialize (Mean 0%nat k ltac:(lia)). unfold squares_to, tails_to in *. cbn [sum_f_R0 INR] in *.
    rewrite tail_O in * by lia. nra.
  - specialize (Mean (S n) k ltac:(lia)). rewrite squares_to_S, Step by lia.
    pose proof (after_step_le p _ _ k Hp ltac:(lia) IH) as Next. unfold after_step in *. lra.
Qed.

Lemma second_moment_converges p k : probabilities_or_0 p -> (0 <= k <= len p + 1)%Z ->
  Un_cv (fun n => squares_to p n k) (second_moment p k).
Proof.
  intros Hp Hk. eapply series_converges; [|intro n; now apply squares_to_bounded].
  intro t. pose proof (pos_INR t). destruct (tail_bounds p t k Hp Hk). nra.
Qed.

Theorem variance_converges_holds : variance_converges.
Proof.
  intros p Hp%probabilities_weaken. pose proof (len_nonneg p).
  replace (variance p + _) with (second_moment p 0) by (unfold variance, second_moment; ring).
  apply (second_moment_converges p 0 Hp). lia.
Qed.

Lemma second_moment_escaped p : probabilities_or_0 p -> second_moment p (len p + 1) = 0.
Proof.
  intro Hp. pose proof (len_nonneg p).
  eapply UL_sequence; [apply second_moment_converges; [exact Hp|lia]|].
  apply (Un_cv_ext (fun _ => 0)); [|apply constant_converges].
  intro n. now rewrite squares_to_escaped.
Qed.

(* The first-step equation of Eτ², from τ² = 2τ - 1 + (τ - 1)². *)
Lemma second_moment_step p k : probabilities_or_0 p -> (0 <= k <= len p)%Z ->
  second_moment p k = 2 * mean_from p k - 1 + after_step p (second_moment p) k.
Proof.
  intros Hp Hk. pose proof (fun j => second_moment_converges p j Hp) as Limit.
  eapply UL_sequence; [apply (CV_shift' (fun n => squares_to p n k) 1), Limit; lia|].
  apply (Un_cv_ext (fun n => 2 * tails_to p (n + 1) k - 1 + after_step p (squares_to p n) k)).
  - intro n. now rewrite Nat.add_1_r, squares_to_S.
  - apply CV_plus; [|now apply after_step_converges].
    apply CV_minus; [apply CV_mult|]; try apply constant_converges.
    apply (CV_shift' (fun n => tails_to p n k)), mean_converges_holds; [exact Hp|lia].
Qed.

(** * The closed form *)

Definition variance_from (p : list R) (k : Z) := second_moment p k - mean_from p k ^ 2.

(* The mean and variance of the passage from k to k + 1, and their sums from 0 to k + 1. *)
Lemma moments_behind p k : probabilities_or_0 p -> (0 <= k <= len p)%Z -> let w := behind p k in
  mean_from p k - mean_from p (k + 1) = 2 * prefixes w - 1 /\
  variance_from p k - variance_from p (k + 1) = 8 * front w - 4 * prefixes w * (prefixes w - 1) /\
  mean_from p 0 - mean_from p (k + 1) = IZR k + 1 + 2 * total w /\
  variance_from p 0 - variance_from p (k + 1) = 4 * (total w + overlaps w).
Proof.
  intro Hp. induction k as [k Start|k Later IH] using (upper_ind 1); intro Hk;
    pose proof (proj2 (mean_from_solves p Hp) k Hk) as Mean;
    pose proof (second_moment_step p k Hp Hk) as Second; cbv zeta in *.
  - replace k with 0%Z in * by lia. rewrite after_step_start in *.
    change (behind p 0) with (@nil R). unfold variance_from. cbn [Z.add]. unfold_weights.
    rewrite Second, Mean. repeat split; ring.
  - destruct IH as (Crossing & Noise & MeanSum & VarianceSum); [lia|].
    rewrite Z.sub_add, ?minus_IZR in *. rewrite behind_step by lia. unfold_weights.
    destruct (probability_at p k Hp). set (w := behind p (k - 1)) in *.
    assert (Solve : forall f c, f k = c + after_step p f k ->
      f (k + 1)%Z = f k - c - entry (odds p) k * (c + f (k - 1)%Z - f k)).
    { unfold after_step. intros f c Step. rewrite entry_odds, Step. field. lra. }
    apply Solve in Mean, Second. unfold variance_from in *. rewrite Mean, Second.
    replace (second_moment p 0) with (4 * (total w + overlaps w) + mean_from p 0 ^ 2 +
      second_moment p k - mean_from p k ^ 2) by lra.
    replace (second_moment p (k - 1)) with (8 * front w - 4 * prefixes w * (prefixes w - 1) +
      mean_from p (k - 1) ^ 2 + second_moment p k - mean_from p k ^ 2) by lra.
    replace (mean_from p (k - 1)) with (mean_from p k + 2 * prefixes w - 1) by lra.
    repeat split; lra.
Qed.

(* At k = d, the sums above are the mean and the variance of τ. *)
Theorem variance_closed_form p : probabilities_or_0 p ->
  variance p = 2 * (mean p - IZR (len p) - 1) + 4 * overlaps (odds p).
Proof.
  intro Hp. pose proof (len_nonneg p).
  destruct (moments_behind p (len p) Hp) as (_ & _ & Mean & Variance); [lia|].
  unfold variance_from in Variance.
  rewrite (proj1 (mean_from_solves p Hp)), ?second_moment_escaped, behind_all, ?overlaps_rev in *
    by exact Hp.
  unfold variance, mean, second_moment in *. lra.
Qed.

(** * The maximum *)

(* σ_l is a polarisation, and the zeros in front add no overlaps. *)
Lemma sigma_lowers_no_overlaps p l : probabilities_or_0 p -> (l <= len p)%Z ->
  overlaps (odds p) <= overlaps (odds (sigma l p)).
Proof.
  intros Hp Hl. destruct (sigma_polarises_odds p l Hp Hl) as (n & Letters & Polarises).
  generalize (overlaps_grow _ _ (polarisation_grows _ _ Polarises Letters)).
  now rewrite !overlaps_zeros.
Qed.

Lemma overlaps_mirror p : overlaps (odds (mirror p)) = overlaps (odds p).
Proof. unfold odds. now rewrite mirror_rev, map_rev, overlaps_rev. Qed.

(* Both parts of the closed form are largest at the pendulum, and the mean only there. *)
Theorem variance_maximum_holds : variance_maximum.
Proof.
  intros p q Hp Order. destruct (theorem_4_holds p q Hp Order) as [Mean Unique].
  pose proof (pend_maximises _ (fun r _ => overlaps_mirror r) sigma_lowers_no_overlaps p q Hp Order)
    as Overlaps. cbv beta in Overlaps. apply probabilities_weaken in Hp.
  rewrite !variance_closed_form, len_pend, (len_Permutation p q Order)
    by (refine (Forall_rearranged _ _ _ _ Hp); auto using pend_Permutation).
  split; [lra|]. split; [intro; apply Unique; lra|]. intro Same. rewrite (proj2 Unique Same).
  destruct Same as [->| ->]; now rewrite ?overlaps_mirror.
Qed.
