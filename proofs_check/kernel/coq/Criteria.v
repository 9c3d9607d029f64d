(* Bin packing inside the Sharpe ratio and mean-variance: the best order under either tells whether
   the items fit. That this makes both NP-hard to maximise is left to prose.

   Plan. An item of size w has the odds K^w, and the m - 1 walls cut any order into m bins. The
   walls are so small that Eτ and Var τ are within 1 of the sums over the bins. A bin whose sizes
   total L has a mean, and a standard deviation, of about 2 K^L. If every total is B, then
   (Eτ)²/Var τ is about m, and Var τ is below K^(2B + 2). Otherwise one bin is overfull, so Var τ is
   above that. Another is then underfull and hardly counts, so by Cauchy and Schwarz the ratio is at
   most about m - 1.

   Key.
   delta              1/(16m), the relative error in "about"
   wall               K^(-2mB - 2)
   over_bins f bins   the sum of f over the bins
   bin_mean bin       Eτ for that bin alone; likewise bin_variance
   good y, bad y      the order y passes the thresholds of both criteria, or fails both
   items and layout are those of Bins.v; mean_of, variance_of and near are those of Moments.v. *)

From Coq Require Import List Permutation ZArith Reals Lia Lra Classical.
From Pendulum Require Import Statements Basics Arrangement Chain Main Joins Variance.
From Pendulum Require Import Bins Packing Moments.
Import ListNotations.
Local Open Scope R_scope.

Theorem mean_variance_pendulum_holds : mean_variance_pendulum.
Proof.
  intros p lambda Hp Hlambda. split; [apply pend_Permutation |]. intros q Hq.
  destruct (theorem_4_holds p q Hp Hq) as [Hmean _], (variance_maximum_holds p q Hp Hq) as [Hvar _].
  unfold mean_variance. nra.
Qed.

(** * Sums over bins *)

Fixpoint over_bins (f : list nat -> R) (bins : list (list nat)) : R :=
  match bins with [] => 0 | bin :: rest => f bin + over_bins f rest end.

Lemma over_bins_middle f front bin back :
  over_bins f (front ++ bin :: back) = f bin + over_bins f (front ++ back).
Proof. induction front; cbn [app over_bins]; lra. Qed.

Lemma over_bins_between f low high bins : Forall (fun bin => low <= f bin <= high) bins ->
  INR (length bins) * low <= over_bins f bins <= INR (length bins) * high.
Proof. induction 1; cbn [length over_bins]; rewrite ?S_INR; cbn [INR]; lra. Qed.

Lemma over_bins_nonneg f bins : (forall bin, 0 <= f bin) -> 0 <= over_bins f bins.
Proof. intros Hf. induction bins as [| bin rest IH]; cbn; [| specialize (Hf bin)]; lra. Qed.

(* Cauchy and Schwarz: sum 2t (f - 1) <= t² + (f - 1)², and take for t the mean of f - 1. *)
Lemma over_bins_squared f g c bins : Forall (fun bin => (f bin - 1) ^ 2 <= c * g bin) bins ->
  let n := INR (length bins) in (over_bins f bins - n) ^ 2 <= n * (c * over_bins g bins).
Proof.
  intros H n.
  assert (Hany : forall t, 2 * t * (over_bins f bins - n) <= n * t ^ 2 + c * over_bins g bins).
  { intros t. subst n. induction H as [| bin rest Hbin _ IH]; cbn [length over_bins]; [cbn; lra |].
    rewrite S_INR. pose proof (pow2_ge_0 (f bin - 1 - t)). lra. }
  destruct bins as [| bin rest]; [cbn; lra |]. assert (Hn : 0 < n) by (apply lt_0_INR; cbn; lia).
  set (A := over_bins f _ - n) in *. specialize (Hany (A / n)).
  replace (A ^ 2) with (n * (2 * (A / n) * A - n * (A / n) ^ 2)) by (field; lra).
  apply Rmult_le_compat_l; lra.
Qed.

(** * The totals of the bins *)

Section Totals.
  Local Open Scope nat_scope.
  Variable B : nat.

  Lemma list_sum_rearranged x y : Permutation x y -> list_sum x = list_sum y.
  Proof. unfold list_sum. induction 1; cbn [fold_right]; lia. Qed.

  (* If no bin is overfull, the total is reached only if every bin is full. *)
  Lemma all_bins_full bins : Forall (fun bin => list_sum bin <= B) bins ->
    length bins * B <= list_sum (concat bins) -> Forall (fun bin => list_sum bin = B) bins.
  Proof.
    intros H. enough (list_sum (concat bins) <= length bins * B /\
      (length bins * B <= list_sum (concat bins) -> Forall (fun bin => list_sum bin = B) bins))
      by tauto.
    induction H as [| bin rest Hbin _ [Hat_most IH]]; [easy |]. cbn [concat length].
    rewrite list_sum_app. split; [lia |]. constructor; [| apply IH]; lia.
  Qed.

  (* If no bin is underfull, the total leaves no room for one that is overfull. *)
  Lemma no_bin_overfull bins : Forall (fun bin => B <= list_sum bin) bins ->
    list_sum (concat bins) <= length bins * B -> Forall (fun bin => list_sum bin <= B) bins.
  Proof.
    intros H. enough (length bins * B <= list_sum (concat bins) /\
      (list_sum (concat bins) <= length bins * B -> Forall (fun bin => list_sum bin <= B) bins))
      by tauto.
    induction H as [| bin rest Hbin _ [Hat_least IH]]; [easy |]. cbn [concat length].
    rewrite list_sum_app. split; [lia |]. constructor; [| apply IH]; lia.
  Qed.

  Lemma uneven_bins bins : list_sum (concat bins) = length bins * B ->
    ~ Forall (fun bin => list_sum bin <= B) bins ->
    (exists bin, In bin bins /\ list_sum bin < B) /\ (exists bin, In bin bins /\ B < list_sum bin).
  Proof.
    intros Htotal Hover. split; apply NNPP; intros Hnone; apply Hover;
      [apply no_bin_overfull; [| lia] |]; apply Forall_forall; intros bin Hbin;
      apply Nat.nlt_ge; eauto.
  Qed.
End Totals.

(** * The arithmetic of the two cases, with E for the mean and V for the variance *)

(* Every bin has the product M. *)
Lemma even_arithmetic m delta K M E V : 1 <= m -> 16 * m * delta = 1 -> 8 * m <= K -> 1 <= M ->
  m * (2 * M) <= E -> V <= m * (2 * (1 + delta) * M) ^ 2 + 1 ->
  (m - 1 / 2) * V < E ^ 2 /\ V < (K * M) ^ 2.
Proof.
  intros Hm Hdelta HK HM HE HV. assert (0 <= delta <= 1 / 16) by (split; nra).
  assert (Hsquare : m * (1 + delta) ^ 2 <= m + 1 / 7) by nra. assert (1 <= M ^ 2) by nra.
  assert (Hbound : V <= 4 * M ^ 2 * (m + 2 / 5)).
  { apply (Rmult_le_compat_l (4 * M ^ 2)) in Hsquare; lra. }
  split.
  - assert ((m * (2 * M)) ^ 2 <= E ^ 2) by (apply pow_incr; nra).
    apply (Rmult_le_compat_l (m - 1 / 2)) in Hbound; nra.
  - assert (4 * (m + 2 / 5) < K ^ 2) by nra. nra.
Qed.

(* The m - 1 bins beside the underfull one give A, and all that is left of E is r. *)
Lemma uneven_arithmetic m delta A r V : 1 <= m -> 16 * m * delta = 1 -> 0 <= V ->
  A ^ 2 <= (m - 1) * ((1 + delta) ^ 2 * V) -> r ^ 2 <= delta ^ 2 * V ->
  (A + r) ^ 2 <= (m - 1 / 2) * V.
Proof.
  intros Hm Hdelta HV HA Hr. assert (0 < delta <= 1 / 16) by (split; nra).
  assert (Hsplit : (A + r) ^ 2 <= (1 + delta) * (A ^ 2 + delta * V)).
  { apply (Rmult_le_reg_l delta); [lra |]. pose proof (pow2_ge_0 (delta * A - r)).
    apply (Rmult_le_compat_l (1 + delta)) in Hr; lra. }
  assert (Hcube : (1 + delta) ^ 3 <= 1 + 4 * delta) by nra.
  assert (Hfactor : (m - 1) * (1 + delta) ^ 3 + (1 + delta) * delta <= m - 1 / 2).
  { apply (Rmult_le_compat_l (m - 1)) in Hcube; nra. }
  apply (Rmult_le_compat_l (1 + delta)) in HA; [| lra].
  apply (Rmult_le_compat_l V) in Hfactor; lra.
Qed.

(* With so large a variance, the mean is at most half of λV. *)
Lemma penalty_arithmetic m lambda K M E V : 1 <= m -> 0 < K -> m <= lambda * K -> 1 <= M ->
  E ^ 2 <= (m - 1 / 2) * V -> 4 * (K * M) ^ 2 <= V -> E - lambda * V <= - lambda * (K * M) ^ 2.
Proof.
  intros Hm HK Hlambda HM HE HV. assert (0 < lambda) by nra. pose proof (pow2_ge_0 (K * M)).
  assert (m <= lambda * K * M) by nra. assert (m <= (lambda * K * M) ^ 2) by nra.
  assert (Hlarge : 4 * m <= lambda ^ 2 * V).
  { apply (Rmult_le_compat_l (lambda ^ 2)) in HV; [lra | apply pow2_ge_0]. }
  apply (Rmult_le_compat_l V) in Hlarge; [| lra].
  assert (E <= lambda * V / 2) by (apply Rsqr_incr_0_var; unfold Rsqr; nra). nra.
Qed.

Lemma sharpe_squared c E V : 0 <= c -> 0 <= E -> 0 < V -> sqrt c < E / sqrt V <-> c * V < E ^ 2.
Proof.
  intros Hc HE HV. pose proof (sqrt_lt_R0 V HV). pose proof (sqrt_pos c).
  rewrite <- (sqrt_sqrt c), <- (sqrt_sqrt V) at 2 by lra.
  set (ratio := E / sqrt V). assert (0 <= ratio) by now apply quotient_nonneg.
  replace E with (ratio * sqrt V) by (unfold ratio; field; lra).
  assert (0 < sqrt V * sqrt V) by nra.
  transitivity (sqrt c * sqrt c < ratio * ratio); split; nra.
Qed.

(** * The reduction *)

Section Reduction.
  Variables (sizes : list nat) (m B : nat) (K lambda : R).
  Hypothesis Hcase : hypotheses_criteria sizes m B K lambda.

  Let delta := 1 / (16 * INR m).
  Let wall := 1 / K ^ (2 * m * B + 2).
  Let line := items K sizes ++ repeat wall (m - 1).
  Let bin_mean bin := mean_of (items K bin).
  Let bin_variance bin := variance_of (items K bin).
  Let good y := (INR m - 1 / 2) * variance_of y < mean_of y ^ 2 /\
    - lambda * (K * K ^ B) ^ 2 < mean_of y - lambda * variance_of y.
  Let bad y := mean_of y ^ 2 <= (INR m - 1 / 2) * variance_of y /\
    mean_of y - lambda * variance_of y <= - lambda * (K * K ^ B) ^ 2.

  Lemma line_is_long : 1 <= IZR (len line).
  Proof.
    destruct Hcase as [(Hm & HB & _ & Htotal) _]. apply IZR_le. unfold line, len.
    destruct sizes; cbn [list_sum fold_right items map app length] in *; nia.
  Qed.

  Lemma parameters : 1 <= INR m /\ 16 * INR m * delta = 1 /\ 0 < delta <= 1 / 16 /\
    32 * INR m <= K /\ (IZR (len line) + 1) ^ 2 <= 2 * delta * K /\ INR m <= lambda * K.
  Proof.
    pose proof line_is_long. destruct Hcase as ((Hm%le_INR & _) & HK & Hlambda). cbn [INR] in Hm.
    unfold walled_line, with_odds in HK. rewrite len_map in HK.
    change (8 * INR m * (IZR (len line) + 1) ^ 2 <= K) in HK.
    assert (Hdelta : 16 * INR m * delta = 1) by (unfold delta; field; lra).
    assert (0 < delta <= 1 / 16) by (split; nra). assert (4 <= (IZR (len line) + 1) ^ 2) by nra.
    assert (32 * INR m <= K) by nra. repeat split; try lra.
    - apply (Rmult_le_compat_l (2 * delta)) in HK; [| lra].
      rewrite <- (Rmult_1_l (_ ^ 2)), <- Hdelta at 1. lra.
    - replace (INR m) with (INR m / K * K) by (field; lra). nra.
  Qed.

  Lemma powers_at_least_1 n : 1 <= K ^ n.
  Proof. pose proof parameters. apply pow_R1_Rle. lra. Qed.

  Lemma items_at_least_1 bin : Forall (Rle 1) (items K bin).
  Proof. apply Forall_map, Forall_forall. intros w _. apply powers_at_least_1. Qed.

  Lemma items_nonneg bin : nonnegative_entries (items K bin).
  Proof. generalize (items_at_least_1 bin). apply Forall_impl. intros. lra. Qed.

  Lemma wall_is_tiny : 0 < wall <= 1 /\ wall * (K * K ^ (m * B)) ^ 2 = 1.
  Proof.
    pose proof (powers_at_least_1 (2 * m * B + 2)).
    assert (Hcancels : wall * K ^ (2 * m * B + 2) = 1) by (unfold wall; field; lra).
    split; [split; nra |]. rewrite <- Hcancels. f_equal.
    change (K * K ^ (m * B)) with (K ^ S (m * B)). rewrite <- pow_mult. f_equal. lia.
  Qed.

  Lemma orders_positive y : Permutation line y -> positive_entries y.
  Proof.
    intros Hy. apply (Forall_rearranged _ _ _ Hy), Forall_app. split.
    - generalize (items_at_least_1 sizes). apply Forall_impl. intros. lra.
    - apply Forall_repeat, wall_is_tiny.
  Qed.

  (** ** One bin *)

  Lemma bin_mean_small bins bin : Permutation sizes (concat bins) -> In bin bins ->
    1 <= bin_mean bin <= 2 * (1 + delta) * K ^ list_sum bin.
  Proof.
    intros Hsizes (front & back & ->)%in_split. split; [apply mean_of_at_least_1, items_nonneg |].
    pose proof parameters as Hparameters. pose proof (powers_at_least_1 (list_sum bin)).
    rewrite concat_app, concat_cons in Hsizes.
    assert (Hitems : Forall (Rle K) (items K bin)).
    { destruct Hcase as [(_ & _ & Hpositive & _) _]. rewrite Hsizes, !Forall_app in Hpositive.
      apply Forall_map. generalize (proj1 (proj2 Hpositive)). apply Forall_impl. intros w Hw.
      rewrite <- (pow_1 K) at 1. apply Rle_pow; [lra | exact Hw]. }
    assert (Hshort : 0 <= IZR (len (items K bin)) <= IZR (len line)).
    { split; apply IZR_le; [apply len_nonneg |]. unfold line, items.
      rewrite len_app, (len_Permutation _ _ (Permutation_map (pow K) Hsizes)), !map_app, !len_app.
      unfold len. lia. }
    apply (mean_near_whole K) in Hitems; [| lra]. rewrite whole_items in Hitems.
    assert (Hroom : (IZR (len (items K bin)) + 1) ^ 2 <= 2 * delta * K) by nra.
    apply (Rmult_le_compat_r (K ^ list_sum bin)) in Hroom; [| lra].
    apply (Rmult_le_reg_l K); unfold bin_mean; lra.
  Qed.

  Lemma bin_moments_large bin : bin <> [] ->
    2 * K ^ list_sum bin <= bin_mean bin /\ 4 * (K ^ list_sum bin) ^ 2 <= bin_variance bin.
  Proof.
    intros Hsome. rewrite <- whole_items. apply moments_above_whole; [apply items_nonneg |].
    now destruct bin.
  Qed.

  Lemma bin_variance_small bin : 0 <= bin_variance bin <= bin_mean bin ^ 2.
  Proof. apply variance_le_mean_squared, items_nonneg. Qed.

  (* The 1 is the mean of an empty bin, whose variance is 0. *)
  Lemma bin_mean_by_variance bins bin : Permutation sizes (concat bins) -> In bin bins ->
    (bin_mean bin - 1) ^ 2 <= (1 + delta) ^ 2 * bin_variance bin.
  Proof.
    intros Hsizes Hbin. pose proof (bin_mean_small bins bin Hsizes Hbin) as Hsmall.
    destruct bin as [| w bin]; [unfold bin_mean, bin_variance, mean_of, variance_of; cbn; lra |].
    destruct (bin_moments_large (w :: bin)) as [_ Hlarge]; [easy |].
    apply (Rmult_le_compat_l ((1 + delta) ^ 2)) in Hlarge; [| apply pow2_ge_0].
    apply (Rle_trans _ ((2 * (1 + delta) * K ^ list_sum (w :: bin)) ^ 2)); [apply pow_incr |]; lra.
  Qed.

  (** ** The walls *)

  Lemma moments_with_zeros rest : forall first,
    mean_of (layout K 0 first rest) = over_bins bin_mean (first :: rest) /\
    variance_of (layout K 0 first rest) = over_bins bin_variance (first :: rest).
  Proof.
    induction rest as [| second rest IH]; intros first.
    - unfold layout. cbn [flat_map over_bins]. now rewrite app_nil_r, !Rplus_0_r.
    - change (layout K 0 first _) with (items K first ++ 0 :: layout K 0 second rest).
      destruct (moments_across_zero (items K first) (layout K 0 second rest)) as [-> ->].
      now destruct (IH second) as [-> ->].
  Qed.

  Lemma layouts_near rest : forall first,
    near_vectors wall (layout K 0 first rest) (layout K wall first rest) (layout K 1 first rest).
  Proof.
    pose proof wall_is_tiny.
    assert (Hitems : forall bin x0 x x1, near_vectors wall x0 x x1 ->
      near_vectors wall (items K bin ++ x0) (items K bin ++ x) (items K bin ++ x1)).
    { intros bin x0 x x1 Hx. induction (items_nonneg bin); [exact Hx |].
      constructor; [now apply near_constant | assumption]. }
    induction rest as [| second rest IH]; intros first; apply Hitems; constructor;
      [unfold near; lra | apply IH].
  Qed.

  Lemma layout_is_order separator first rest :
    Permutation sizes (concat (first :: rest)) -> length rest = (m - 1)%nat ->
    Permutation (items K sizes ++ repeat separator (m - 1)) (layout K separator first rest).
  Proof.
    intros Hsizes <-. rewrite <- layout_Permutation.
    now apply Permutation_app_tail, Permutation_map.
  Qed.

  (* If the walls had the odds 1, no window would exceed K^(mB). *)
  Lemma mean_without_walls y : Permutation (items K sizes ++ repeat 1 (m - 1)) y ->
    nonnegative_entries y /\ mean_of y <= K * K ^ (m * B).
  Proof.
    intros Hy. pose proof parameters as Hparameters. pose proof (powers_at_least_1 (m * B)).
    assert (Hones : Forall (Rle 1) y).
    { apply (Forall_rearranged _ _ _ Hy), Forall_app.
      split; [apply items_at_least_1 | apply Forall_repeat, Rle_refl]. }
    split; [revert Hones; apply Forall_impl; intros; lra |].
    assert (Hwhole : whole y = K ^ (m * B)).
    { destruct Hcase as [(_ & _ & _ & <-) _].
      rewrite <- (whole_rearranged _ _ Hy), whole_app, whole_items.
      clear. induction (m - 1)%nat; cbn [repeat whole]; lra. }
    assert (Hlen : len y = len line).
    { unfold line. now rewrite <- (len_Permutation _ _ Hy), !len_app, !len_repeat. }
    apply (mean_near_whole 1) in Hones; [| lra]. rewrite Hwhole, Hlen in Hones.
    assert (2 + (IZR (len line) + 1) ^ 2 <= K) by nra. nra.
  Qed.

  Lemma moments_with_walls first rest :
    Permutation sizes (concat (first :: rest)) -> length rest = (m - 1)%nat ->
    0 <= mean_of (layout K wall first rest) - over_bins bin_mean (first :: rest) <= 1 /\
    0 <= variance_of (layout K wall first rest) - over_bins bin_variance (first :: rest) <= 1.
  Proof.
    intros Hsizes Hcount. destruct (moments_with_zeros rest first) as [<- <-].
    destruct (near_moments _ _ _ _ (layouts_near rest first)) as [Hmean Hvariance].
    destruct (mean_without_walls _ (layout_is_order 1 _ _ Hsizes Hcount)) as [Hsign Hbound].
    pose proof (mean_of_at_least_1 _ Hsign). apply variance_le_mean_squared in Hsign.
    destruct wall_is_tiny as [Hwall Hcancels]. set (top := K * K ^ (m * B)) in *.
    assert (Hsmall : forall a0 a a1, near wall a0 a a1 -> a1 <= top ^ 2 -> 0 <= a - a0 <= 1).
    { clear - Hwall Hcancels. unfold near. intros a0 a a1 Hnear Htop. split; nra. }
    split; [apply (Hsmall _ _ _ Hmean) | apply (Hsmall _ _ _ Hvariance)]; nra.
  Qed.

  (** ** If the items fit *)

  Lemma packing_is_good : fits sizes m B -> exists y, Permutation line y /\ good y.
  Proof.
    intros (bins & Hcount & Hsizes & Hfit). destruct Hcase as [(Hm & HB & _ & Htotal) _].
    apply all_bins_full in Hfit; [| rewrite <- (list_sum_rearranged _ _ Hsizes); lia].
    assert (Hmeans : Forall (fun bin => 2 * K ^ B <= bin_mean bin <= 2 * (1 + delta) * K ^ B) bins).
    { rewrite Forall_forall in *. intros bin Hbin. specialize (Hfit bin Hbin). rewrite <- Hfit.
      split; [apply bin_moments_large | now apply (bin_mean_small bins)].
      intros ->. cbn in Hfit. lia. }
    pose proof (powers_at_least_1 B) as HM.
    assert (Hvariances :
      Forall (fun bin => 0 <= bin_variance bin <= (2 * (1 + delta) * K ^ B) ^ 2) bins).
    { revert Hmeans. apply Forall_impl. intros bin Hbin. destruct (bin_variance_small bin).
      split; [| apply (Rle_trans _ (bin_mean bin ^ 2)); [| apply pow_incr]]; lra. }
    apply over_bins_between in Hmeans, Hvariances. rewrite Hcount in Hmeans, Hvariances.
    destruct bins as [| first rest]; cbn [length] in Hcount; [lia |].
    exists (layout K wall first rest). split; [apply layout_is_order; [exact Hsizes | lia] |].
    destruct (moments_with_walls first rest Hsizes ltac:(lia)) as [Hmean Hvariance].
    set (y := layout _ _ _ _) in *. pose proof parameters as Hparameters.
    destruct (even_arithmetic (INR m) delta K (K ^ B) (mean_of y) (variance_of y))
      as [Hratio Hsmall]; [lra .. |].
    split; [exact Hratio |]. assert (0 < lambda /\ 0 <= mean_of y) as [Hlambda HE] by (split; nra).
    apply (Rmult_lt_compat_l lambda) in Hsmall; lra.
  Qed.

  (** ** If they do not *)

  Lemma overfull_bin bins bin : In bin bins -> (B < list_sum bin)%nat ->
    4 * (K * K ^ B) ^ 2 <= over_bins bin_variance bins.
  Proof.
    intros (front & back & ->)%in_split Hover. rewrite over_bins_middle.
    pose proof (over_bins_nonneg _ (front ++ back) (fun bin => proj1 (bin_variance_small bin))).
    destruct (bin_moments_large bin) as [_ Hlarge]; [intros ->; cbn in Hover; lia |].
    enough ((K ^ S B) ^ 2 <= (K ^ list_sum bin) ^ 2) by (change (K * K ^ B) with (K ^ S B); lra).
    pose proof (powers_at_least_1 (S B)). pose proof parameters.
    apply pow_incr. split; [| apply Rle_pow]; (lra || lia).
  Qed.

  (* The underfull bin, the 1 of each other bin and the 1 of the walls are too small to count. *)
  Lemma underfull_bin bins bin r V : Permutation sizes (concat bins) -> In bin bins ->
    (list_sum bin < B)%nat -> 0 <= r <= bin_mean bin + INR m -> 4 * (K * K ^ B) ^ 2 <= V ->
    r ^ 2 <= delta ^ 2 * V.
  Proof.
    intros Hsizes Hbin Hunder Hr HV. destruct (bin_mean_small bins bin Hsizes Hbin) as [_ Hsmall].
    destruct parameters as (Hm & Hinverse & Hdelta & HK & _).
    pose proof (powers_at_least_1 (list_sum bin)).
    assert (K * K ^ list_sum bin <= K ^ B) by (apply (Rle_pow K (S _)); [lra | exact Hunder]).
    assert (Hless : r <= K ^ B) by nra. assert (2 <= delta * K) by nra.
    apply (Rmult_le_compat_l (delta ^ 2)) in HV; [| apply pow2_ge_0].
    apply (Rle_trans _ ((2 * delta * K * K ^ B) ^ 2)); [apply pow_incr; nra | lra].
  Qed.

  Lemma no_packing_is_bad y : ~ fits sizes m B -> Permutation line y -> bad y.
  Proof.
    intros Hnone (first & rest & -> & Hrest & Hsizes)%order_is_layout.
    destruct (moments_with_walls first rest Hsizes Hrest) as [Hmean Hvariance].
    set (y := layout _ _ _ _) in *. destruct Hcase as [(Hm & _ & _ & Htotal) _].
    assert (Hcount : length (first :: rest) = m) by (cbn [length]; lia).
    remember (first :: rest) as bins eqn:Hbins. clear Hbins.
    destruct (uneven_bins B bins) as [(small & Hsmall & Hunder) (large & Hlarge & Hover)].
    { now rewrite <- (list_sum_rearranged _ _ Hsizes), Hcount. }
    { intros Hfit. apply Hnone. now exists bins. }
    pose proof (overfull_bin bins large Hlarge Hover) as HV. pose proof (pow2_ge_0 (K * K ^ B)).
    pose proof (powers_at_least_1 B). pose proof parameters as Hparameters.
    enough (Hratio : mean_of y ^ 2 <= (INR m - 1 / 2) * variance_of y).
    { split; [exact Hratio |]. apply (penalty_arithmetic (INR m)); lra. }
    destruct (in_split _ _ Hsmall) as (front & back & Hsplit). set (others := front ++ back).
    assert (Hbins : Permutation (small :: others) bins).
    { rewrite Hsplit. apply Permutation_middle. }
    assert (Hothers : INR (length others) = INR m - 1).
    { rewrite <- Hcount, <- (Permutation_length Hbins). cbn [length]. rewrite S_INR. lra. }
    rewrite Hsplit, over_bins_middle in Hmean, Hvariance, HV. fold others in Hmean, Hvariance, HV.
    set (A := over_bins bin_mean others - (INR m - 1)).
    replace (mean_of y) with (A + (mean_of y - A)) by ring.
    apply (uneven_arithmetic _ delta); [lra .. | |].
    - unfold A. rewrite <- Hothers. eapply Rle_trans.
      + apply (over_bins_squared _ bin_variance ((1 + delta) ^ 2)), Forall_forall. intros bin Hbin.
        apply (bin_mean_by_variance bins _ Hsizes), (Permutation_in _ Hbins). now right.
      + destruct (bin_variance_small small).
        apply Rmult_le_compat_l, Rmult_le_compat_l; [apply pos_INR | apply pow2_ge_0 | lra].
    - destruct (bin_mean_small bins small Hsizes Hsmall) as [Hone _].
      apply (underfull_bin bins small _ _ Hsizes Hsmall Hunder); unfold A; lra.
  Qed.

  (** ** From the odds to the probabilities *)

  Lemma criteria_with_odds y : Permutation line y ->
    (sqrt (INR m - 1 / 2) < sharpe (with_odds y) <->
     (INR m - 1 / 2) * variance_of y < mean_of y ^ 2) /\
    mean_variance lambda (with_odds y) = mean_of y - lambda * variance_of y.
  Proof.
    intros Hy. pose proof (orders_positive y Hy) as Hpositive.
    assert (Hsign : nonnegative_entries y) by (revert Hpositive; apply Forall_impl; intros; lra).
    unfold sharpe, mean_variance. destruct (moments_with_odds y Hsign) as [-> ->].
    split; [| reflexivity]. pose proof (proj1 parameters).
    assert (Hwhole : 0 < whole y) by (clear - Hpositive; induction Hpositive; cbn [whole]; nra).
    destruct (moments_above_whole y Hsign) as [Hmean Hvariance].
    - intros ->. pose proof line_is_long as Hlong. rewrite (len_Permutation _ _ Hy) in Hlong.
      cbn in Hlong. lra.
    - apply sharpe_squared; nra.
  Qed.

  (* Any test that every good order passes, and no bad one, decides whether the items fit. *)
  Lemma test_decides (passes : list R -> Prop) :
    (forall y, Permutation line y -> (good y -> passes (with_odds y)) /\
                                     (bad y -> ~ passes (with_odds y))) ->
    fits sizes m B <-> exists q, Permutation (with_odds line) q /\ passes q.
  Proof.
    intros Htest. split.
    - intros (y & Hy & Hgood)%packing_is_good. exists (with_odds y).
      split; [now apply Permutation_map | now apply Htest].
    - intros (q & (y & -> & Hy)%Permutation_sym%Permutation_map_inv & Hpasses).
      apply NNPP. intros Hnone. now apply (Htest y Hy); [apply no_packing_is_bad |].
  Qed.
End Reduction.

Theorem criteria_hard_holds : criteria_hard.
Proof.
  intros sizes m B K lambda Hcase. split; [| split].
  - apply Forall_map. generalize (orders_positive _ _ _ _ _ Hcase _ (Permutation_refl _)).
    apply Forall_impl. intros v Hv. assert (v / (1 + v) * (1 + v) = v) by (field; lra). split; nra.
  - apply (test_decides _ _ _ _ _ Hcase). intros y Hy.
    rewrite (proj1 (criteria_with_odds _ _ _ _ _ Hcase y Hy)). lra.
  - replace (K ^ (2 * B + 2)) with ((K ^ S B) ^ 2) by (rewrite <- pow_mult; f_equal; lia).
    change (K ^ S B) with (K * K ^ B). apply (test_decides _ _ _ _ _ Hcase). intros y Hy.
    rewrite (proj2 (criteria_with_odds _ _ _ _ _ Hcase y Hy)). lra.
Qed.

Theorem criteria_hard_instance_holds : criteria_hard_instance.
Proof.
  destruct minimum_hard_instance_holds as [Hfit Hnone].
  assert (Hthree : forall a b c, (1 <= a /\ 1 <= b /\ 1 <= c /\ a + b + c = 6)%nat ->
    hypotheses_criteria [a; b; c] 2 3 400 (1 / 200)).
  { intros a b c Hsizes. split; [repeat split; repeat apply Forall_cons; cbn; auto; lia |].
    change (len _) with 4%Z. cbn [INR]. lra. }
  do 2 (split; [split; [apply Hthree; lia | assumption] |]).
  replace [1 / 2] with (with_odds [1]) by (cbn; f_equal; lra). unfold sharpe, mean_variance.
  destruct (moments_with_odds [1]) as [-> ->]; [each_entry |].
  replace (mean_of [1]) with 4 by (unfold mean_of; cbn; lra).
  replace (variance_of [1]) with 8 by (unfold variance_of; cbn; lra). split; lra.
Qed.
