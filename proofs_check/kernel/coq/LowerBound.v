(* A lower bound on the sum of windows S that holds for every order at once.

   Plan. Give the pair 0 <= k < l <= d + 1 the weight q_k z_(k+1) ... z_(l-1) q_l. Call it c_kl for
   the chosen z and q, and F_kl for z = y and q = 1 + t y, where y is the order.
   1. The F_kl sum to (1 + t)² S - t² Σy + d + 1.
   2. By the inequality of weighted means, they sum to at least C exp(Σ c_kl ln(F_kl/c_kl) / C).
   3. The logarithm of a weight is a sum over positions. So the sum in that exponent is one too,
      and position j enters it with the coefficients A_j and B_j.
   4. By the rearrangement inequality, that sum is at least E, which does not depend on the order.

   Key.
   over_pairs d f     the sum of f k l over 0 <= k < l <= d + 1
   padded_entry q j   q_j, with q_0 = q_(d+1) = 1
   pair_weight z q    the weight of a pair
   inside, touched    k < j < l and k <= j <= l, the pairs that A_j and B_j count
   lifted t y         the vector 1 + t y *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain Joins Rearrangement.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

Definition over_pairs (d : Z) (f : Z -> Z -> R) := sum 0 d (fun k => sum (k + 1) (d + 1) (f k)).
Definition padded_entry (q : list R) (j : Z) := if (1 <=? j) && (j <=? len q) then entry q j else 1.
Definition pair_weight (z q : list R) (k l : Z) :=
  padded_entry q k * product (k + 1) (l - 1) (entry z) * padded_entry q l.
Definition inside (j k l : Z) := (k <? j) && (j <? l).
Definition touched (j k l : Z) := (k <=? j) && (j <=? l).
Definition lifted (t : R) (y : list R) := map (fun v => 1 + t * v) y.

(** * Sums over pairs *)

Lemma over_pairs_le d f g : (forall k l, (0 <= k < l)%Z -> (l <= d + 1)%Z -> f k l <= g k l) ->
  over_pairs d f <= over_pairs d g.
Proof. intros H. apply sum_le. intros k Hk. apply sum_le. intros l Hl. apply H; lia. Qed.

Lemma over_pairs_ext d f g : (forall k l, (0 <= k < l)%Z -> (l <= d + 1)%Z -> f k l = g k l) ->
  over_pairs d f = over_pairs d g.
Proof. intros H. apply sum_ext. intros k Hk. apply sum_ext. intros l Hl. apply H; lia. Qed.

Lemma over_pairs_linear d a b f g :
  over_pairs d (fun k l => a * f k l + b * g k l) = a * over_pairs d f + b * over_pairs d g.
Proof.
  unfold over_pairs. rewrite <- !sum_scale_l, <- sum_plus. apply sum_ext. intros k _.
  now rewrite sum_plus, !sum_scale_l.
Qed.

Lemma over_pairs_of_sums d (f : Z -> Z -> Z -> R) :
  over_pairs d (fun k l => sum 1 d (f k l)) = sum 1 d (fun j => over_pairs d (fun k l => f k l j)).
Proof.
  unfold over_pairs. rewrite <- sum_exchange. apply sum_ext. intros k _. apply sum_exchange.
Qed.

Lemma over_pairs_by_end d f : over_pairs d f = sum 0 d (fun i => sum 0 i (fun k => f k (i + 1)%Z)).
Proof. rewrite sum_triangle. apply sum_ext. intros k _. apply sum_shift. Qed.

Lemma over_pairs_positive d f : (0 <= d)%Z ->
  (forall k l, (0 <= k < l)%Z -> (l <= d + 1)%Z -> 0 < f k l) -> 0 < over_pairs d f.
Proof.
  assert (Hsum : forall a b g, (a <= b)%Z -> (forall i, (a <= i <= b)%Z -> 0 < g i) ->
    0 < sum a b g).
  { intros a b g Hab Hg. apply (Rlt_le_trans _ (g a)); [apply Hg | apply sum_term_le]; try lia.
    auto using Rlt_le. }
  intros Hd H. apply Hsum; [exact Hd |]. intros k Hk.
  apply Hsum; [lia |]. intros l Hl. apply H; lia.
Qed.

(** * Step 1: the weights of the order itself *)

Lemma padded_lifted t y j : padded_entry (lifted t y) j = 1 + t * entry y j.
Proof.
  unfold padded_entry, lifted. rewrite len_map.
  compare_all; [now apply (entry_map (fun v => 1 + t * v)) | ..];
    rewrite entry_outside by lia; ring.
Qed.

(* The pairs that end at i + 1, without their last factor. *)
Lemma pairs_ending t y i : (0 <= i)%Z ->
  sum 0 i (fun k => (1 + t * entry y k) * product (k + 1) i (entry y)) = 1 + (1 + t) * ending y i.
Proof.
  induction i as [i Hi | i Hi IH] using (upper_ind 1); intros Hi0; rewrite ending_step by lia.
  - replace i with 0%Z by lia. rewrite sum_one, product_empty, entry_outside by lia. ring.
  - rewrite sum_last, (product_empty (i + 1)) by lia.
    rewrite (sum_ext _ _ _
      (fun k => (1 + t * entry y k) * product (k + 1) (i - 1) (entry y) * entry y i)).
    + rewrite sum_scale_r, IH by lia. ring.
    + intros k Hk. rewrite (product_last _ i) by lia. ring.
Qed.

(* A window is counted with or without a factor t at each end, which gives (1 + t)². *)
Lemma own_weights t y : over_pairs (len y) (pair_weight y (lifted t y)) =
  (1 + t) ^ 2 * all_windows y - t ^ 2 * sum 1 (len y) (entry y) + (IZR (len y) + 1).
Proof.
  pose proof (len_nonneg y) as Hd. rewrite over_pairs_by_end, all_windows_by_end.
  set (later (l : Z) := t * (1 + t) * ending y l - t ^ 2 * entry y l).
  rewrite (sum_ext 0 _ _ (fun i => 1 + (1 + t) * ending y i + later (i + 1)%Z)).
  - rewrite !sum_plus, sum_const, sum_scale_l, <- (sum_shift 1 0 _ later) by lia.
    rewrite (sum_first 0), (sum_last _ (len y + 1)), Z.add_simpl_r, Z.sub_0_r, plus_IZR by lia.
    unfold later. rewrite sum_minus, !sum_scale_l, (ending_step y 0), (ending_step y (len y + 1)),
      !entry_outside by lia.
    change (0 + 1)%Z with 1%Z. ring.
  - intros i Hi. unfold pair_weight, later. rewrite sum_scale_r, Z.add_simpl_r, padded_lifted.
    rewrite (sum_ext _ _ _ (fun k => (1 + t * entry y k) * product (k + 1) i (entry y)))
      by (intros; now rewrite padded_lifted).
    rewrite pairs_ending, (ending_step y (i + 1)), Z.add_simpl_r by lia. ring.
Qed.

(** * Step 2: weighted means *)

(* The exponential lies above its tangent at s. *)
Lemma above_tangent s c F : 0 < c -> 0 < F ->
  exp s * (1 - s) * c + exp s * (c * ln F - c * ln c) <= F.
Proof.
  intros Hc HF. pose proof (exp_ineq1_le (ln F - ln c - s)) as Htangent.
  apply (Rmult_le_compat_l (c * exp s)) in Htangent; [| pose proof (exp_pos s); nra].
  replace (c * exp s * exp _) with F in Htangent; [lra |].
  rewrite <- (exp_ln c Hc) at 1. rewrite <- !exp_plus. rewrite <- (exp_ln F HF) at 1. f_equal. ring.
Qed.

(* Sum the tangents at s = E/C, each with its weight c_kl. *)
Lemma weighted_means d c F E : (0 <= d)%Z ->
  (forall k l, (0 <= k < l)%Z -> (l <= d + 1)%Z -> 0 < c k l /\ 0 < F k l) ->
  E <= over_pairs d (fun k l => c k l * ln (F k l))
     - over_pairs d (fun k l => c k l * ln (c k l)) ->
  over_pairs d c * exp (E / over_pairs d c) <= over_pairs d F.
Proof.
  intros Hd Hpositive HE. set (s := E / _).
  assert (HC : 0 < over_pairs d c) by (apply over_pairs_positive; [exact Hd | apply Hpositive]).
  assert (Hs : s * over_pairs d c = E) by (unfold s; field; lra).
  apply (Rle_trans _ (over_pairs d (fun k l => exp s * (1 - s) * c k l +
    exp s * (1 * (c k l * ln (F k l)) + -1 * (c k l * ln (c k l)))))).
  - rewrite !over_pairs_linear. rewrite <- Hs in HE.
    apply (Rmult_le_compat_l (exp s)) in HE; [lra | apply Rlt_le, exp_pos].
  - apply over_pairs_le. intros k l Hk Hl. destruct (Hpositive k l Hk Hl) as [Hc HF].
    pose proof (above_tangent s _ _ Hc HF). lra.
Qed.

(** * Step 3: the logarithm of a weight, position by position *)

Lemma ln_quotient a b : 0 < a -> 0 < b -> ln (a / b) = ln a - ln b.
Proof. intros Ha Hb. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.

Lemma ln_product a b f : (forall i, (a <= i <= b)%Z -> 0 < f i) ->
  ln (product a b f) = sum a b (fun i => ln (f i)).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - now rewrite product_empty, sum_empty, ln_1.
  - rewrite product_last, sum_last, ln_mult, IH;
      try apply product_pos; intros; try apply H; lia || lra.
Qed.

Lemma sum_inside d k l f : (0 <= k < l)%Z -> (l <= d + 1)%Z ->
  sum 1 d (fun j => if inside j k l then f j else 0) = sum (k + 1) (l - 1) f.
Proof.
  intros Hk Hl. unfold inside. rewrite (sum_split k), (sum_split (l - 1) (k + 1) d) by lia.
  rewrite (sum_zero 1 k), (sum_zero _ d), (sum_ext _ _ _ f) by (intros; now compare_all). ring.
Qed.

Lemma ln_padded q k :
  ln (padded_entry q k) = sum 1 (len q) (fun j => if j =? k then ln (entry q j) else 0).
Proof.
  unfold padded_entry. compare_all.
  - rewrite (sum_only k); [| lia | intros]; now compare_all.
  - rewrite ln_1, sum_zero; [| intros; compare_all]; reflexivity.
  - rewrite ln_1, sum_zero; [| intros; compare_all]; reflexivity.
Qed.

Section Weights.
  Variables (d : Z) (z q : list R).
  Hypotheses (Hz : positive_entries z) (Hq : positive_entries q).
  Hypotheses (Hdz : len z = d) (Hdq : len q = d).

  Lemma padded_positive j : 0 < padded_entry q j.
  Proof. unfold padded_entry. compare_all; try lra. apply (Forall_at _ _ j Hq). lia. Qed.

  Lemma between_positive k l : (0 <= k)%Z -> (l <= d + 1)%Z ->
    forall j, (k + 1 <= j <= l - 1)%Z -> 0 < entry z j.
  Proof. intros Hk Hl j Hj. apply (Forall_at _ _ j Hz). lia. Qed.

  Lemma pair_weight_positive k l : (0 <= k)%Z -> (l <= d + 1)%Z -> 0 < pair_weight z q k l.
  Proof.
    intros Hk Hl. pose proof (product_pos _ _ _ (between_positive k l Hk Hl)).
    unfold pair_weight. auto using Rmult_lt_0_compat, padded_positive.
  Qed.

  (* The factors z_j/q_j inside the pair and q_j up to its ends multiply to its weight. *)
  Lemma ln_pair_weight k l : (0 <= k < l)%Z -> (l <= d + 1)%Z ->
    ln (pair_weight z q k l) = sum 1 d (fun j =>
      (if inside j k l then ln (entry z j / entry q j) else 0) +
      (if touched j k l then ln (entry q j) else 0)).
  Proof.
    intros Hk Hl. pose proof (between_positive k l (proj1 Hk) Hl) as Hbetween. unfold pair_weight.
    rewrite !ln_mult, ln_product by auto using Rmult_lt_0_compat, padded_positive, product_pos.
    rewrite !ln_padded, <- (sum_inside d), Hdq, <- !sum_plus by assumption.
    apply sum_ext. intros j Hj.
    rewrite ln_quotient by (apply (Forall_at (Rlt 0)); assumption || lia).
    unfold inside, touched. compare_all; ring.
  Qed.

  (* Summed over the pairs, position j gets the coefficients A_j and B_j. *)
  Lemma weighted_logarithms c : over_pairs d (fun k l => c k l * ln (pair_weight z q k l)) =
    sum 1 d (fun j =>
      over_pairs d (fun k l => if inside j k l then c k l else 0) * ln (entry z j / entry q j) +
      over_pairs d (fun k l => if touched j k l then c k l else 0) * ln (entry q j)).
  Proof.
    erewrite over_pairs_ext
      by (intros k l Hk Hl; rewrite (ln_pair_weight k l Hk Hl), <- sum_scale_l; reflexivity).
    rewrite over_pairs_of_sums. apply sum_ext. intros j _.
    rewrite !(Rmult_comm (over_pairs _ _)), <- over_pairs_linear.
    apply over_pairs_ext. intros k l _ _. destruct (inside j k l), (touched j k l); ring.
  Qed.
End Weights.

(** * Step 4: the bound *)

Lemma ln_monotone u v : 0 < u <= v -> ln u <= ln v.
Proof. intros [Hu [Hless | ->]]; [now apply Rlt_le, ln_increasing | apply Rle_refl]. Qed.

(* v/(1 + t v) is positive and increases with v. *)
Lemma damped_monotone t u v : 0 <= t -> 0 < u <= v -> 0 < u / (1 + t * u) <= v / (1 + t * v).
Proof.
  intros Ht Huv. split; [apply Rdiv_lt_0_compat; nra |]. apply Rminus_le.
  replace (_ - _) with (- ((v - u) / ((1 + t * u) * (1 + t * v)))) by (field; nra).
  enough (0 <= (v - u) / ((1 + t * u) * (1 + t * v))) by lra.
  apply quotient_nonneg; [| apply Rmult_lt_0_compat]; nra.
Qed.

Theorem minimum_bound_holds : minimum_bound.
Proof.
  intros t z q x y Ht Hz Hq Hdz Hdq Hx Horder.
  pose proof (Forall_rearranged _ _ _ Horder Hx) as Hy.
  pose proof (eq_sym (len_Permutation _ _ Horder)) as Hdy.
  assert (Hlifted : positive_entries (lifted t y)).
  { apply Forall_map. revert Hy. apply Forall_impl. intros. nra. }
  assert (Hdl : len (lifted t y) = len x) by (unfold lifted; now rewrite len_map).
  assert (Hweights : forall counted, pair_weights z q counted =
    over_pairs (len x) (fun k l => if counted k l then pair_weight z q k l else 0)).
  { now rewrite <- Hdz. }
  cbv delta [windows_bound] beta. set (C := pair_weights z q _). cbv zeta. set (E := _ - sum 1 _ _).
  enough (Hmeans : C * exp (E / C) <= over_pairs (len y) (pair_weight y (lifted t y))).
  { rewrite own_weights, <- (sum_rearranged _ _ Horder), Hdy in Hmeans.
    apply (Rmult_le_reg_r ((1 + t) ^ 2)); [nra |]. unfold Rdiv at 1.
    rewrite Rmult_assoc, Rinv_l by nra. lra. }
  unfold C. rewrite Hweights, Hdy.
  apply (weighted_means _ (pair_weight z q)); [apply len_nonneg | |].
  { intros k l Hk Hl. split; apply (pair_weight_positive (len x)); assumption || lia. }
  rewrite !weighted_logarithms by assumption. apply Rplus_le_compat.
  - rewrite sum_plus. apply Rplus_le_compat.
    + eapply Rle_trans; [apply (opposed_least _ _ x y Hx Horder) | apply sum_le].
      * intros u v Huv. now apply ln_monotone, damped_monotone.
      * intros j Hj. unfold lifted. rewrite Hweights, entry_map by lia. apply Rle_refl.
    + eapply Rle_trans; [apply (opposed_least _ _ x y Hx Horder) | apply sum_le].
      * intros u v Huv. apply ln_monotone. nra.
      * intros j Hj. unfold lifted. rewrite Hweights, entry_map by lia. apply Rle_refl.
  - apply Ropp_le_contravar, sum_le. intros j _. rewrite !Hweights. apply Rle_refl.
Qed.

(* Here z = x and q = 1 + t x, so c_kl = F_kl and E = 0. With equal entries no step loses. *)
Theorem minimum_bound_instance_holds : minimum_bound_instance.
Proof.
  unfold minimum_bound_instance, windows_bound.
  change (opposed ?w ?f [2; 2]) with (opposed w f (repeat 2 2)).
  rewrite !opposed_constant. replace (1 + 1 * 2) with 3 by ring.
  set (E := _ - sum 1 _ _). replace E with 0.
  - unfold Rdiv at 2. rewrite Rmult_0_l, exp_0. cbv -[IZR Rplus Rminus Rmult Rdiv]. field.
  - cbv -[IZR Rplus Rminus Rmult Rdiv ln]. ring.
Qed.
