(* From the transition rule to the closed form of Eτ: section 2, Proposition 5 and appendix A.

   Plan. The tails P(τ > t) obey a recursion in t. The first-step equations have exactly one
   solution, a sum of crossing times, and each crossing time is a sum of windows of the odds. That
   solution bounds the partial sums of the tails, so their series converges. Its limit solves the
   equations too, and so is that solution.

   Key.
   after_step p f k        the mean of f one step after k
   ending x k              the sum of the windows of x that end at position k
   solves_first_step p h   h is 0 at d + 1, and elsewhere 1 more than its mean after a step
   crossing p k            the paper's D_k, the mean time from k to k + 1
   crossings_from p k      D_k + ... + D_d
   tails_to p n k          the sum of P(τ > t) over t <= n, for the walk from k *)

From Coq Require Import Bool List ZArith Reals Lia Lra ClassicalEpsilon.
From Pendulum Require Import Statements Basics.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Probabilities and their odds *)

Lemma probabilities_weaken p : probabilities p -> probabilities_or_0 p.
Proof. apply Forall_impl. intros v Hv. lra. Qed.

Lemma probability_at p k : probabilities_or_0 p -> 0 <= entry p k < 1.
Proof. intros Hp. apply (Forall_everywhere _ _ k Hp). lra. Qed.

Lemma len_odds p : len (odds p) = len p.
Proof. apply len_map. Qed.

Lemma entry_odds p k : entry (odds p) k = entry p k / (1 - entry p k).
Proof.
  assert (1 <= k <= len p \/ k < 1 \/ len p < k)%Z as [Hk | Hk] by lia.
  - now apply (entry_map (fun v => v / (1 - v))).
  - rewrite !entry_outside by now rewrite ?len_odds. lra.
Qed.

Lemma odds_increasing u v : u <= v < 1 -> u / (1 - u) <= v / (1 - v).
Proof.
  intros H. assert (Hodds : forall w, w < 1 -> w / (1 - w) = / (1 - w) - 1) by (intros; field; lra).
  rewrite !Hodds by lra. apply Rplus_le_compat_r, Rinv_le_contravar; lra.
Qed.

Lemma odds_nonneg p : probabilities_or_0 p -> nonnegative_entries (odds p).
Proof.
  intros Hp. apply Forall_map. revert Hp. apply Forall_impl. intros v Hv.
  apply quotient_nonneg; lra.
Qed.

Lemma odds_positive p : probabilities p -> positive_entries (odds p).
Proof.
  intros Hp. apply Forall_map. revert Hp. apply Forall_impl. intros v Hv.
  apply Rdiv_lt_0_compat; lra.
Qed.

Lemma with_odds_probabilities x : nonnegative_entries x -> probabilities_or_0 (with_odds x).
Proof.
  intros Hx. apply Forall_map. revert Hx. apply Forall_impl. intros v Hv.
  assert (v / (1 + v) * (1 + v) = v) by (field; lra). split; nra.
Qed.

Lemma odds_with_odds x : nonnegative_entries x -> odds (with_odds x) = x.
Proof. induction 1 as [| v x Hv _ IH]; cbn; f_equal; [field; lra | exact IH]. Qed.

(** * The tails *)

(* The expected value of f one step after k, for 0 <= k <= d. At k = 0, the entry p_0 is 0. *)
Definition after_step (p : list R) (f : Z -> R) (k : Z) :=
  entry p k * f (k - 1)%Z + (1 - entry p k) * f (k + 1)%Z.

Lemma after_step_start p f : after_step p f 0 = f 1%Z.
Proof. unfold after_step. rewrite entry_outside by lia. cbn. ring. Qed.

Lemma after_step_le p f g k : probabilities_or_0 p -> (0 <= k <= len p)%Z ->
  (forall j, (0 <= j <= len p + 1)%Z -> f j <= g j) -> after_step p f k <= after_step p g k.
Proof.
  intros Hp Hk H. destruct (Z.eq_dec k 0) as [-> | Hk0].
  - rewrite !after_step_start. apply H. lia.
  - destruct (probability_at p k Hp).
    apply Rplus_le_compat; (apply Rmult_le_compat_l; [lra | apply H; lia]).
Qed.

(* Of the steps from k, only those to k - 1 and k + 1 have a chance. *)
Lemma sum_step p f k : (0 <= k <= len p)%Z ->
  sum 0 (len p + 1) (fun j => step p k j * f j) = after_step p f k.
Proof.
  intros Hk. rewrite (sum_split k) by lia. unfold after_step, step. f_equal.
  - destruct (Z.eq_dec k 0) as [-> | Hk0].
    + rewrite sum_one, entry_outside by lia. compare_all; ring.
    + rewrite (sum_only (k - 1)); [| lia | intros j Hj Hother]; compare_all; ring.
  - rewrite (sum_only (k + 1)); [| lia | intros j Hj Hother]; compare_all; try ring.
    rewrite entry_outside by lia. ring.
Qed.

Lemma tail_escaped p t : tail p t (len p + 1) = 0.
Proof. destruct t; cbn [tail]; now rewrite Z.eqb_refl. Qed.

Lemma tail_O p k : (k <= len p)%Z -> tail p 0 k = 1.
Proof. intros Hk. cbn [tail]. now compare_all. Qed.

(* The three-term recursion. *)
Lemma tail_S p t k : (0 <= k <= len p)%Z -> tail p (S t) k = after_step p (tail p t) k.
Proof. intros Hk. cbn [tail]. compare_all. now apply sum_step. Qed.

(* The tails are probabilities. *)
Lemma tail_bounds p t k : probabilities_or_0 p -> (0 <= k <= len p + 1)%Z -> 0 <= tail p t k <= 1.
Proof.
  intros Hp. revert k. induction t as [| t IH]; intros k Hk;
    (destruct (Z.eq_dec k (len p + 1)) as [-> | Hinside]; [rewrite tail_escaped; lra |]).
  - rewrite tail_O by lia. lra.
  - assert (Hconst : forall c, after_step p (fun _ => c) k = c).
    { intros c. unfold after_step. ring. }
    rewrite tail_S, <- (Hconst 0), <- (Hconst 1) by lia.
    split; apply after_step_le; try assumption; try lia; apply IH.
Qed.

(** * The windows that end at k *)

Definition ending (x : list R) (k : Z) := sum 1 k (fun i => product i k (entry x)).

(* A window that ends at k is x_k alone, or x_k times one that ends at k - 1. *)
Lemma ending_step x k : (0 <= k)%Z -> ending x k = entry x k * (1 + ending x (k - 1)).
Proof.
  intros Hk. unfold ending. destruct (Z.eq_dec k 0) as [-> | Hk0].
  - rewrite sum_empty, entry_outside by lia. ring.
  - rewrite sum_last, product_one by lia.
    rewrite (sum_ext _ _ _ (fun i => product i (k - 1) (entry x) * entry x k)), sum_scale_r.
    + ring.
    + intros i Hi. apply product_last. lia.
Qed.

Lemma ending_nonneg x k : nonnegative_entries x -> 0 <= ending x k.
Proof.
  intros Hx. apply sum_nonneg. intros i _. apply product_nonneg. intros j _.
  now apply entry_nonneg.
Qed.

(* The windows can be grouped by their last position, as well as by their length. *)
Lemma all_windows_by_end x : all_windows x = sum 1 (len x) (ending x).
Proof.
  rewrite (sum_ext _ _ (ending x) (fun k => sum 1 k (fun m => product (1 + k - m) k (entry x))))
    by (intros; apply sum_reverse).
  rewrite sum_triangle. apply sum_ext. intros m Hm. unfold J.
  replace (sum m (len x)) with (sum (1 + (m - 1)) (len x - m + 1 + (m - 1))) by (f_equal; lia).
  rewrite sum_shift. apply sum_ext. intros i Hi. f_equal; lia.
Qed.

(** * The first-step equations have exactly one solution *)

Definition solves_first_step (p : list R) (h : Z -> R) :=
  h (len p + 1)%Z = 0 /\ forall k, (0 <= k <= len p)%Z -> h k = 1 + after_step p h k.

(* The paper's D_k, the expected time from k to k + 1. *)
Definition crossing (p : list R) (k : Z) := 1 + 2 * ending (odds p) k.
Definition crossings_from (p : list R) (k : Z) := sum k (len p) (crossing p).

(* The recursion for D_k: a step back costs the crossing before and this one again. *)
Lemma crossing_step p k : probabilities_or_0 p -> (0 <= k)%Z ->
  (1 - entry p k) * crossing p k = 1 + entry p k * crossing p (k - 1).
Proof.
  intros Hp Hk. destruct (probability_at p k Hp). unfold crossing.
  rewrite (ending_step _ k Hk), entry_odds. field. lra.
Qed.

Lemma crossing_start p : crossing p 0 = 1.
Proof. unfold crossing, ending. rewrite sum_empty by lia. ring. Qed.

Lemma crossings_nonneg p k : probabilities_or_0 p -> 0 <= crossings_from p k.
Proof.
  intros Hp. apply sum_nonneg. intros j _. unfold crossing.
  pose proof (ending_nonneg _ j (odds_nonneg p Hp)). lra.
Qed.

(* The sums of crossing times solve the equations. *)
Lemma crossings_solve p : probabilities_or_0 p -> solves_first_step p (crossings_from p).
Proof.
  intros Hp. split; [apply sum_empty; lia |]. intros k Hk. unfold after_step, crossings_from.
  rewrite (sum_first (k - 1)), Z.sub_add, (sum_first k) by lia.
  pose proof (crossing_step p k Hp (proj1 Hk)). lra.
Qed.

(* Any solution falls by D_k from k to k + 1, by induction from the wall at 0. *)
Lemma solution_differences p h k : probabilities_or_0 p -> solves_first_step p h ->
  (0 <= k <= len p)%Z -> h k - h (k + 1)%Z = crossing p k.
Proof.
  intros Hp [_ Hh]. induction k as [k Hk | k Hk IH] using (upper_ind 1); intros Hinside.
  - replace k with 0%Z by lia. rewrite Hh, after_step_start, crossing_start by lia. cbn. ring.
  - destruct (probability_at p k Hp). apply (Rmult_eq_reg_l (1 - entry p k)); [| lra].
    rewrite crossing_step, <- IH, Z.sub_add by (assumption || lia).
    specialize (Hh k Hinside). unfold after_step in Hh. lra.
Qed.

(* So any solution has the same value at 0. *)
Lemma solution_unique p h : probabilities_or_0 p -> solves_first_step p h ->
  h 0%Z = crossings_from p 0.
Proof.
  intros Hp Hh.
  assert (Hsum : forall k, (-1 <= k <= len p)%Z -> sum 0 k (crossing p) = h 0%Z - h (k + 1)%Z).
  { induction k as [k Hk | k Hk IH] using (upper_ind 0); intros Hinside.
    - rewrite sum_empty by lia. replace (k + 1)%Z with 0%Z by lia. ring.
    - rewrite sum_last, IH, Z.sub_add, <- (solution_differences p h) by (assumption || lia). ring. }
  unfold crossings_from. pose proof (len_nonneg p). rewrite Hsum, (proj1 Hh) by lia. ring.
Qed.

(** * The sum of the tails converges, and solves those equations *)

Definition tails_to (p : list R) (n : nat) (k : Z) := sum_f_R0 (fun t => tail p t k) n.

Lemma tails_to_escaped p n : tails_to p n (len p + 1) = 0.
Proof. apply sum_eq_R0. intros. apply tail_escaped. Qed.

Lemma tails_to_S p n k : (0 <= k <= len p)%Z ->
  tails_to p (S n) k = 1 + after_step p (tails_to p n) k.
Proof.
  intros Hk. unfold tails_to. induction n as [| n IH].
  - cbn [sum_f_R0]. now rewrite tail_O, tail_S by lia.
  - rewrite tech5, IH, tail_S by lia. unfold after_step. rewrite !tech5. ring.
Qed.

(* The partial sums stay below the solution, by induction on n. *)
Lemma tails_to_bounded p n k : probabilities_or_0 p -> (0 <= k <= len p + 1)%Z ->
  tails_to p n k <= crossings_from p k.
Proof.
  intros Hp. destruct (crossings_solve p Hp) as [Hend Hstep]. revert k.
  induction n as [| n IH]; intros k Hk;
    (destruct (Z.eq_dec k (len p + 1)) as [-> | Hinside]; [rewrite tails_to_escaped; lra |]);
    rewrite Hstep by lia.
  - unfold tails_to, after_step. cbn [sum_f_R0]. rewrite tail_O by lia.
    pose proof (crossings_nonneg p (k - 1) Hp). pose proof (crossings_nonneg p (k + 1) Hp).
    destruct (probability_at p k Hp). nra.
  - rewrite tails_to_S by lia. apply Rplus_le_compat_l, after_step_le; [exact Hp | lia | exact IH].
Qed.

(* A series of terms >= 0 with bounded partial sums converges. *)
Lemma series_converges a bound : (forall t, 0 <= a t) -> (forall n, sum_f_R0 a n <= bound) ->
  infinite_sum a (series a).
Proof.
  intros Ha Hbound. unfold series. apply epsilon_spec.
  destruct (growing_cv (sum_f_R0 a)) as [l Hl]; [| | now exists l].
  - intros n. rewrite tech5. specialize (Ha (S n)). lra.
  - exists bound. intros v [n ->]. apply Hbound.
Qed.

Theorem mean_converges_holds : mean_converges.
Proof.
  intros p k Hp Hk. apply (series_converges _ (crossings_from p k)).
  - intros t. now apply tail_bounds.
  - intros n. now apply tails_to_bounded.
Qed.

Lemma constant_converges c : Un_cv (fun _ => c) c.
Proof. intros e He. exists 0%nat. intros. now rewrite R_dist_eq. Qed.

Lemma after_step_converges p (f : nat -> Z -> R) g k : (0 <= k <= len p)%Z ->
  (forall j, (0 <= j <= len p + 1)%Z -> Un_cv (fun n => f n j) (g j)) ->
  Un_cv (fun n => after_step p (f n) k) (after_step p g k).
Proof.
  intros Hk H. destruct (Z.eq_dec k 0) as [-> | Hk0].
  - apply (Un_cv_ext (fun n => f n 1%Z)); intros; rewrite after_step_start; auto. apply H. lia.
  - apply CV_plus; (apply CV_mult; [apply constant_converges | apply H; lia]).
Qed.

(* The recursion of the partial sums passes to the limit. *)
Lemma mean_from_solves p : probabilities_or_0 p -> solves_first_step p (mean_from p).
Proof.
  intros Hp. pose proof (len_nonneg p) as Hd.
  pose proof (fun k => mean_converges_holds p k Hp) as Hlimit. split.
  - eapply UL_sequence; [apply Hlimit; lia |].
    apply (Un_cv_ext (fun _ => 0)); [| apply constant_converges].
    intros n. symmetry. apply tails_to_escaped.
  - intros k Hk.
    eapply UL_sequence; [apply (CV_shift' (fun n => tails_to p n k) 1), Hlimit; lia |].
    apply (Un_cv_ext (fun n => 1 + after_step p (tails_to p n) k)).
    + intros n. now rewrite Nat.add_1_r, tails_to_S.
    + apply CV_plus; [apply constant_converges | now apply after_step_converges].
Qed.

Theorem first_step_equations_holds : first_step_equations.
Proof.
  intros p Hp. destruct (mean_from_solves p Hp) as [Hend Hstep]. pose proof (len_nonneg p).
  repeat split; [| exact Hend |].
  - now rewrite Hstep, after_step_start by lia.
  - intros k Hk. rewrite Hstep by lia. unfold after_step. ring.
Qed.

(** * The closed form *)

Lemma sum_crossings p : sum 1 (len p) (crossing p) = IZR (len p) + 2 * all_windows (odds p).
Proof.
  pose proof (len_nonneg p). unfold crossing.
  rewrite sum_plus, sum_const, sum_scale_l, all_windows_by_end, len_odds, Z.add_simpl_r by lia.
  ring.
Qed.

(* Eτ is the first step and the d crossings after it. *)
Lemma mean_crossings p : probabilities_or_0 p -> mean p = 1 + crossings_from p 1.
Proof.
  intros Hp. unfold mean. rewrite (solution_unique p _ Hp (mean_from_solves p Hp)).
  unfold crossings_from. now rewrite sum_first, crossing_start by apply len_nonneg.
Qed.

Theorem proposition_5_holds : proposition_5.
Proof.
  intros p Hp. rewrite (mean_crossings p Hp). unfold crossings_from. rewrite sum_crossings. ring.
Qed.

(* The paper's expression for D_k, with its first term as the term m = k of the sum. *)
Lemma crossing_unrolled p k : probabilities_or_0 p -> (0 <= k)%Z ->
  crossing p k = product 1 k (entry (odds p)) +
    sum 1 k (fun m => 1 / (1 - entry p m) * product (m + 1) k (entry (odds p))).
Proof.
  intros Hp. induction k as [k Hk | k Hk IH] using (upper_ind 1); intros Hk0.
  - replace k with 0%Z by lia. rewrite crossing_start, product_empty, sum_empty by lia. ring.
  - destruct (probability_at p k Hp). apply (Rmult_eq_reg_l (1 - entry p k)); [| lra].
    rewrite crossing_step, IH, (sum_last 1 k), (product_last 1 k), (product_empty (k + 1))
      by (assumption || lia).
    set (term j m := 1 / (1 - entry p m) * product (m + 1) j (entry (odds p))).
    change (sum 1 (k - 1) _) with (sum 1 (k - 1) (term (k - 1)%Z)) at 1.
    rewrite (sum_ext _ _ (term k) (fun m => term (k - 1)%Z m * entry (odds p) k)).
    + rewrite sum_scale_r, entry_odds. field. lra.
    + intros m Hm. unfold term. rewrite (product_last _ k) by lia. ring.
Qed.

Theorem lemma_14_holds : lemma_14.
Proof.
  intros p Hp%probabilities_weaken. rewrite <- sum_crossings. apply sum_ext. intros k Hk.
  rewrite crossing_unrolled, (sum_last 1 k), (product_empty (k + 1)) by (assumption || lia). ring.
Qed.
