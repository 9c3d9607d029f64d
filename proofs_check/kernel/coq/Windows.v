(* Lemmas 15 to 20 and Lemma 10 (appendix C): σ_l never lowers a sum over windows.

   Plan. Reflect the windows in the axis (l + 1)/2. A window whose reflection fits in the vector
   forms a pair with it; the others are single (Lemma 15). σ_l moves the larger of two mirror
   entries to the right, so a window that leans to the right grows. That covers the singles. A pair
   keeps its product (Lemma 19) while its right member comes to exceed both old ones (Lemma 20), so
   its sum grows (Lemma 18). For strictness, one entry that rises gives one window that gains. The
   weak inequalities allow zeros, as the budget example needs.

   Key.
   window x a b   the product x_a ... x_b
   y              σ_l x, in the section "Improving"
   ..._kept       σ_l does not change it
   ..._grows      σ_l does not lower it
   ..._gains      σ_l raises it strictly *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra Classical.
From Pendulum Require Import Statements Basics Arrangement.
Local Open Scope Z_scope.
Local Open Scope R_scope.

Lemma positive_nonnegative x : positive_entries x -> nonnegative_entries x.
Proof. apply Forall_impl. intros. lra. Qed.

Lemma vectors_differ x y :
  len x = len y -> x <> y -> exists i, (1 <= i <= len x)%Z /\ entry x i <> entry y i.
Proof.
  intros Hlen Hne. apply NNPP. intros Hnone. apply Hne, vector_ext; [exact Hlen |].
  intros i Hi. apply NNPP. eauto.
Qed.

(** * Windows, by their two ends *)

Definition window (x : list R) (a b : Z) : R := product a b (entry x).

Lemma window_nonneg x a b : nonnegative_entries x -> 0 <= window x a b.
Proof. intros H. apply product_nonneg. intros. now apply entry_nonneg. Qed.

Lemma window_split c x a b :
  (a - 1 <= c <= b)%Z -> window x a b = window x a c * window x (c + 1) b.
Proof. apply product_split. Qed.

Lemma W_inside x m i : (1 <= i <= len x + 1 - m)%Z -> W x m i = window x i (i + m - 1).
Proof. intros H. unfold W. now compare_all. Qed.

Lemma W_outside x m i : (i < 1 \/ len x + 1 - m < i)%Z -> W x m i = 0.
Proof. intros H. unfold W. now compare_all. Qed.

Lemma W_nonneg x m i : nonnegative_entries x -> 0 <= W x m i.
Proof. intros H. unfold W. destruct (_ && _); [now apply window_nonneg | lra]. Qed.

(* A pair is a window a..b and its reflection, which is the one on the left. *)
Lemma paired_windows l m i : paired l m i ->
  exists a b, (a = l + 2 - m - i /\ b = l + 1 - i)%Z /\ forall x, (l <= len x)%Z ->
    W x m i = window x (l + 1 - b) (l + 1 - a) /\ W' l x m i = window x a b.
Proof.
  unfold paired, W'. intros H. do 2 eexists. split; [split; reflexivity |]. intros x Hl.
  rewrite !W_inside by lia. split; f_equal; lia.
Qed.

(* The mirror has the same windows. *)
Lemma J_mirror x m : J (mirror x) m = J x m.
Proof.
  unfold J. rewrite len_mirror, sum_reverse. apply sum_ext. intros i _.
  rewrite (product_ext _ _ _ _ (fun j _ => entry_mirror x j)), product_reflect. f_equal; lia.
Qed.

(** * Lemmas 15 and 18 *)

(* Folds a sum over 1..n+1 at its middle. *)
Lemma sum_fold n f : (-1 <= n)%Z ->
  sum 1 (n + 1) f = sum 1 ((n + 1) / 2) (fun i => f i + f (n + 2 - i)%Z)
                  + (if (0 <=? n) && Z.even n then f ((n + 2) / 2)%Z else 0).
Proof.
  intros Hn. rewrite sum_plus, sum_reflect, (sum_split ((n + 1) / 2)) by div_lia.
  destruct (odd_or_even n) as (k & [(Hk & _ & ->) | (Hk & _ & ->)]).
  - rewrite andb_false_r, Rplus_0_r. do 2 f_equal; div_lia.
  - compare_all. rewrite (sum_first ((n + 1) / 2 + 1)), (Rplus_comm (f _)), Rplus_assoc by div_lia.
    do 3 f_equal; div_lia.
Qed.

(* The windows whose reflection fits fold at their middle, and the singles remain. *)
Theorem lemma_15_holds : lemma_15.
Proof.
  intros x l m Hl Hm.
  replace (J x m) with (sum 1 (len x + 1 - m) (W x m)).
  2: { rewrite Z.add_sub_swap. apply sum_ext. intros. apply W_inside. lia. }
  destruct (Z_lt_le_dec (l - m) (-1)) as [Hlong | Hshort].
  - compare_all. rewrite (sum_empty 1 (_ / 2)), (sum_split 0 (l + 2 - m)) by div_lia.
    rewrite (sum_zero _ 0) by (intros; apply W_outside; lia). change (0 + 1)%Z with 1%Z. ring.
  - rewrite (sum_split (l - m + 1)), sum_fold by lia. unfold W'.
    replace (l - m + 1 + 1)%Z with (l + 2 - m)%Z by lia.
    replace (l - m + 2)%Z with (l + 2 - m)%Z by lia. ring.
Qed.

(* With a b = u v, the product (v - a)(v - b) is v (u + v - a - b). *)
Lemma longer_side_le a b u v :
  0 <= a <= v -> 0 <= b <= v -> 0 <= u -> a * b = u * v -> a + b <= u + v.
Proof.
  intros Ha Hb Hu Harea. destruct (Rle_lt_dec v 0) as [Hv | Hv]; [lra |].
  apply (Rmult_le_reg_l v _ _ Hv). pose proof (Rmult_le_pos (v - a) (v - b)). lra.
Qed.

Lemma longer_side_lt a b u v : 0 <= a -> Rmax a b < v -> a * b = u * v -> a + b < u + v.
Proof.
  intros Ha [Hav Hbv]%Rmax_Rlt Harea. apply (Rmult_lt_reg_l v); [lra |].
  pose proof (Rmult_lt_0_compat (v - a) (v - b)). lra.
Qed.

Theorem lemma_18_holds : lemma_18.
Proof.
  intros x1 x2 y1 y2 _ _ Hy1 _ Harea. apply (Rmax_case x1 x2); intros H.
  - rewrite (Rplus_comm x1). apply longer_side_lt; auto. lra.
  - now apply longer_side_lt.
Qed.

(** * What σ_l does to a window *)

Section Improving.
Variables (x : list R) (l : Z).
Hypothesis Hl : (l <= len x)%Z.
Let y := sigma l x.

(* σ_l leaves two mirror entries alone or exchanges them. *)
Lemma sigma_keeps_pair i : (1 <= i <= l)%Z ->
  entry y i = entry x i /\ entry y (l + 1 - i) = entry x (l + 1 - i) \/
  entry y i = entry x (l + 1 - i) /\ entry y (l + 1 - i) = entry x i.
Proof.
  intros Hi. unfold y. destruct (Z_le_gt_dec (2 * i) l).
  1: rewrite (entry_sigma_left l x i), entry_sigma_right by lia.
  2: rewrite (entry_sigma_right l x i), entry_sigma_left by lia.
  all: replace (l + 1 - (l + 1 - i))%Z with i by lia.
  all: apply Rmin_case_strong; apply Rmax_case_strong; lra.
Qed.

Lemma sigma_raises_right i : (l + 1 <= 2 * i)%Z -> entry x i <= entry y i.
Proof.
  intros Hi. unfold y. destruct (Z_le_gt_dec i l).
  - rewrite entry_sigma_right by lia. apply Rmax_l.
  - rewrite entry_sigma_beyond by lia. lra.
Qed.

Lemma sigma_raises_reflected i :
  (l + 1 <= 2 * i)%Z -> (i <= l)%Z -> entry x (l + 1 - i) <= entry y i.
Proof. intros. unfold y. rewrite entry_sigma_right by lia. apply Rmax_r. Qed.

(* So a window times its reflection does not change. *)
Lemma pair_product_kept a b : (1 <= a)%Z -> (b <= l)%Z ->
  window x (l + 1 - b) (l + 1 - a) * window x a b = window y (l + 1 - b) (l + 1 - a) * window y a b.
Proof.
  intros Ha Hb. unfold window. rewrite <- !product_reflect, <- !product_mult. apply product_ext.
  intros i Hi. destruct (sigma_keeps_pair i) as [[-> ->] | [-> ->]]; [lia | ring | ring].
Qed.

Lemma paired_product_kept m i : paired l m i -> W x m i * W' l x m i = W y m i * W' l y m i.
Proof.
  intros H. destruct (paired_windows l m i H) as (a & b & Hab & HW). unfold paired in H.
  destruct (HW x Hl) as [-> ->], (HW y) as [-> ->]; [unfold y; now rewrite len_sigma |].
  apply pair_product_kept; lia.
Qed.

Section Weak.
Hypothesis Hx : nonnegative_entries x.

Lemma sigma_nonnegative : nonnegative_entries y.
Proof. apply (Forall_rearranged _ x); [now apply sigma_Permutation | exact Hx]. Qed.

(* A window centred on the axis is its own reflection, so its square is kept. *)
Lemma centre_kept a : (1 <= a)%Z -> window x a (l + 1 - a) = window y a (l + 1 - a).
Proof.
  intros Ha. apply Rsqr_inj; auto using window_nonneg, sigma_nonnegative.
  generalize (pair_product_kept a (l + 1 - a) Ha ltac:(lia)).
  now replace (l + 1 - (l + 1 - a))%Z with a by lia.
Qed.

(* A window that leans to the right is a centred window and entries to the right of the axis. *)
Lemma window_grows a b : (1 <= a)%Z -> (l + 1 <= a + b)%Z -> window x a b <= window y a b.
Proof.
  assert (Hright : forall c, (l + 1 <= 2 * c)%Z -> window x c b <= window y c b).
  { intros c Hc. apply product_le.
    split; [now apply entry_nonneg | apply sigma_raises_right; lia]. }
  intros Ha Hab. destruct (Z_le_gt_dec (l + 1) (2 * a)); [auto |].
  rewrite !(window_split (l + 1 - a) _ a b), <- centre_kept by lia.
  apply Rmult_le_compat_l; [now apply window_nonneg | apply Hright; lia].
Qed.

(* The new right window also exceeds the old left one. *)
Lemma reflected_window_grows a b : (l + 1 <= a + b)%Z -> (b <= l)%Z ->
  window x (l + 1 - b) (l + 1 - a) <= window y a b.
Proof.
  intros Hab Hb.
  assert (Hright : forall c, (l + 1 <= 2 * c)%Z ->
    window x (l + 1 - b) (l + 1 - c) <= window y c b).
  { intros c Hc. unfold window. rewrite <- product_reflect. apply product_le.
    split; [now apply entry_nonneg | apply sigma_raises_reflected; lia]. }
  destruct (Z_le_gt_dec (l + 1) (2 * a)); [auto |].
  rewrite (window_split (l + 1 - a) y), (window_split (l + 1 - (l + 1 - a + 1)) x) by lia.
  replace (l + 1 - (l + 1 - a + 1) + 1)%Z with a by lia. rewrite <- centre_kept, Rmult_comm by lia.
  apply Rmult_le_compat_l; [now apply window_nonneg | apply Hright; lia].
Qed.

(* Lemma 20 holds for every pair, disjoint or not. *)
Lemma right_window_dominates m i :
  paired l m i -> W x m i <= W' l y m i /\ W' l x m i <= W' l y m i.
Proof.
  intros H. destruct (paired_windows l m i H) as (a & b & Hab & HW). unfold paired in H.
  destruct (HW x Hl) as [-> ->], (HW y) as [_ ->]; [unfold y; now rewrite len_sigma |].
  split; [apply reflected_window_grows | apply window_grows]; lia.
Qed.

(* The weak half of Lemma 16: the same product, and a longer longest side. *)
Lemma pair_grows m i : paired l m i -> W x m i + W' l x m i <= W y m i + W' l y m i.
Proof.
  intros H. destruct (right_window_dominates m i H).
  apply longer_side_le; unfold W'; auto using W_nonneg, sigma_nonnegative.
  now apply paired_product_kept.
Qed.

(* This covers the single windows and the centre window. *)
Lemma leaning_grows m i : (l + 2 - m <= 2 * i)%Z -> W x m i <= W y m i.
Proof.
  intros H. unfold W, y. rewrite len_sigma. compare_all; try lra. apply window_grows; lia.
Qed.

Lemma single_grows m i : (l + 2 - m <= i)%Z -> W x m i <= W y m i.
Proof.
  intros H. destruct (Z_lt_le_dec i 1); [rewrite !W_outside by lia; lra | apply leaning_grows; lia].
Qed.

(* The three parts of Lemma 15 grow, so J gains at least what its pairs and its singles gain. *)
Lemma J_gain m : (1 <= l)%Z -> (1 <= m <= len x)%Z ->
  let pairs z := sum 1 ((l - m + 1) / 2) (fun i => W z m i + W' l z m i) in
  let singles z := sum (l + 2 - m) (len x + 1 - m) (W z m) in
  pairs x <= pairs y /\ singles x <= singles y /\
  pairs y - pairs x + (singles y - singles x) <= J y m - J x m.
Proof.
  intros Hl1 Hm. cbv zeta beta. repeat split.
  - apply sum_le. intros i Hi. apply pair_grows. unfold paired. div_lia.
  - apply sum_le. intros i Hi. now apply single_grows.
  - assert (Hlen : len y = len x) by apply len_sigma.
    rewrite (lemma_15_holds x l m), (lemma_15_holds y l m), Hlen by lia.
    destruct (odd_or_even (l - m)) as (k & [(_ & _ & ->) | (Hk & _ & ->)]); compare_all; try lra.
    pose proof (leaning_grows m ((l + 2 - m) / 2) ltac:(div_lia)). lra.
Qed.

(* The weak half of Lemma 10. *)
Lemma J_grows m : (1 <= l)%Z -> (1 <= m <= len x)%Z -> J x m <= J y m.
Proof. intros Hl1 Hm. pose proof (J_gain m Hl1 Hm) as H. cbv zeta beta in H. lra. Qed.

End Weak.

(** * The strict inequalities *)

(* If σ_l changes x, it raises an entry to the right of the axis. *)
Lemma some_entry_rises : y <> x -> exists j, (l + 1 < 2 * j /\ j <= l)%Z /\ entry x j < entry y j.
Proof.
  intros Hne. destruct (vectors_differ y x (len_sigma l x) Hne) as (i & [Hi _] & Hdiff).
  destruct (Z_lt_le_dec l i) as [Hbeyond | Hil]; [now apply (entry_sigma_beyond l x) in Hbeyond |].
  pose proof (sigma_keeps_pair i ltac:(lia)) as Hpair.
  destruct (Z.lt_trichotomy (2 * i) (l + 1)) as [Hside | [Hside | Hside]].
  - exists (l + 1 - i)%Z. split; [lia |].
    pose proof (sigma_raises_right (l + 1 - i) ltac:(lia)). lra.
  - replace (l + 1 - i)%Z with i in Hpair by lia. lra.
  - exists i. split; [lia |]. pose proof (sigma_raises_right i ltac:(lia)). lra.
Qed.

(* If σ_d x is not the mirror of x, it beats that mirror somewhere on the right. *)
Lemma some_entry_beats_reflection : l = len x -> y <> mirror x ->
  exists j, (l + 1 < 2 * j /\ j <= l)%Z /\ entry x (l + 1 - j) < entry y j.
Proof.
  intros Hd Hne. assert (Hlen : len y = len x) by apply len_sigma.
  destruct (vectors_differ y (mirror x)) as (i & Hi & Hdiff); [now rewrite len_mirror | auto |].
  rewrite entry_mirror, <- Hd in Hdiff. pose proof (sigma_keeps_pair i ltac:(lia)) as Hpair.
  destruct (Z.lt_trichotomy (2 * i) (l + 1)) as [Hside | [Hside | Hside]].
  - exists (l + 1 - i)%Z. split; [lia |].
    generalize (sigma_raises_reflected (l + 1 - i) ltac:(lia) ltac:(lia)).
    replace (l + 1 - (l + 1 - i))%Z with i by lia. lra.
  - replace (l + 1 - i)%Z with i in * by lia. lra.
  - exists i. split; [lia |]. pose proof (sigma_raises_reflected i ltac:(lia) ltac:(lia)). lra.
Qed.

Hypothesis Hpositive : positive_entries x.

Lemma right_window_gains j a b : (l + 1 <= 2 * a /\ 1 <= a <= j /\ j <= b <= len x)%Z ->
  entry x j < entry y j -> window x a b < window y a b.
Proof.
  intros H. apply product_lt; [| lia].
  split; [apply (Forall_at _ _ _ Hpositive) | apply sigma_raises_right]; lia.
Qed.

(* The witness is the window from a risen entry to the end. *)
Lemma single_gains : (l <= len x - 1)%Z -> y <> x ->
  exists m i, (m <= len x)%Z /\ single (len x) l m i /\ W x m i < W y m i.
Proof.
  intros Hshort (j & Hj & Hrises)%some_entry_rises. exists (len x + 1 - j)%Z, j.
  unfold single. repeat split; try lia. rewrite !W_inside by (unfold y; rewrite ?len_sigma; lia).
  apply (right_window_gains j); [lia | exact Hrises].
Qed.

(* The witness is the two halves of the vector. *)
Lemma half_gains : l = len x -> ~ same_or_mirror y x ->
  disjoint l (l / 2) 1 /\ Rmax (W x (l / 2) 1) (W' l x (l / 2) 1) < W' l y (l / 2) 1.
Proof.
  intros Hd [(j & Hj & Hrises)%some_entry_rises Hmirror]%not_or_and.
  destruct (some_entry_beats_reflection Hd Hmirror) as (k & Hk & Hbeats).
  split; [unfold disjoint; div_lia |].
  destruct (paired_windows l (l / 2) 1) as (a & b & Hab & HW); [unfold paired; div_lia |].
  destruct (HW x Hl) as [-> ->], (HW y) as [_ ->]; [unfold y; now rewrite len_sigma |].
  apply Rmax_lub_lt; [| apply (right_window_gains j); [div_lia | exact Hrises]].
  unfold window. rewrite <- product_reflect. apply (product_lt k); [| div_lia | exact Hbeats].
  split; [apply (Forall_at _ _ _ Hpositive) | apply sigma_raises_reflected]; div_lia.
Qed.

Lemma disjoint_paired m i : disjoint l m i -> paired l m i.
Proof. unfold disjoint, paired. lia. Qed.

Lemma pair_gains : l = len x -> ~ same_or_mirror y x ->
  exists m i, disjoint l m i /\ W x m i + W' l x m i < W y m i + W' l y m i.
Proof.
  intros Hd Hne. destruct (half_gains Hd Hne) as [Hdisjoint Hlt]. exists (l / 2)%Z, 1%Z.
  auto 8 using longer_side_lt, W_nonneg, positive_nonnegative, paired_product_kept, disjoint_paired.
Qed.

(* The strict half of Lemma 10: a pair gains if l = d, and a single window if l < d. *)
Lemma J_gains : (1 <= l)%Z -> ~ same_or_mirror y x ->
  exists m, (1 <= m <= len x)%Z /\ J x m < J y m.
Proof.
  intros Hl1 Hne. pose proof (positive_nonnegative x Hpositive) as Hx.
  destruct (Z.eq_dec l (len x)) as [Hd | Hd].
  - destruct (pair_gains Hd Hne) as (m & i & Hi & Hlt). unfold disjoint in Hi.
    exists m. split; [lia |]. destruct (J_gain Hx m) as (_ & Hsingles & Hgain); try lia.
    apply (sum_lt i 1 ((l - m + 1) / 2) (fun i => W x m i + W' l x m i)
      (fun i => W y m i + W' l y m i)) in Hlt; [lra | | div_lia].
    intros. apply (pair_grows Hx). unfold paired. div_lia.
  - destruct single_gains as (m & i & Hm & Hi & Hlt); [lia | contradict Hne; now left |].
    unfold single in Hi. exists m. split; [lia |].
    destruct (J_gain Hx m) as (Hpairs & _ & Hgain); try lia.
    apply (sum_lt i (l + 2 - m) (len x + 1 - m)) in Hlt; [lra | | lia].
    intros. now apply single_grows.
Qed.

End Improving.

(** * Lemmas 19, 20, 16, 17 and 10 *)

Theorem lemma_19_holds : lemma_19.
Proof. intros x l m i [_ Hl]. now apply paired_product_kept. Qed.

Theorem lemma_20_holds : lemma_20.
Proof.
  intros x l Hx [_ Hl]. split.
  - intros m i H. apply Rmax_lub;
      apply right_window_dominates; auto using positive_nonnegative, disjoint_paired.
  - intros Hd Hne. exists (l / 2)%Z, 1%Z. now apply half_gains.
Qed.

Theorem lemma_16_holds : lemma_16.
Proof.
  intros x l Hx [_ Hl]. split; [auto using pair_grows, positive_nonnegative |].
  intros Hd Hne. destruct (pair_gains x l Hl Hx Hd Hne) as (m & i & Hi & Hlt).
  exists m, i. split; [now apply disjoint_paired | exact Hlt].
Qed.

Theorem lemma_17_holds : lemma_17.
Proof.
  intros x l Hx [_ Hl]. split.
  - intros m i (_ & Hi & _). auto using single_grows, positive_nonnegative.
  - intros Hshort Hne. destruct (single_gains x l Hl Hx Hshort Hne) as (m & i & _ & H). eauto.
Qed.

Theorem lemma_10_holds : lemma_10.
Proof. intros x l Hx [Hl1 Hl]. split; auto using J_grows, J_gains, positive_nonnegative. Qed.
