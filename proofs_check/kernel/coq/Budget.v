(* The budget example of section 6.1. The paper cites Proposition 13, whose domain does not hold
   C_{a,b}, so this proof is a different one.

   Plan. The two smallest entries stand at the two ends of the pendulum. Moving them apart, with
   their sum fixed, does not lower the best order's Eτ. Move them until one is 0, which can be
   dropped, or is the cap a. Repeating this leaves entries a and one remainder. Spending the rest of
   the budget only raises entries, and so raises Eτ.

   Key.
   odds_of v   v/(1 - v)
   weight p    the sum of the windows of the odds of p
   best p      the weight of the pendulum of p, which no order exceeds
   spent p     the sum of the entries
   capped p    every entry lies between 0 and a *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Main Joins.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * How the sum of all windows depends on the two end entries *)

(* Eτ is d + 1 plus twice this. Unlike Eτ, it ignores a 0 at an end. *)
Definition weight (p : list R) := all_windows (odds p).
Definition odds_of (v : R) := v / (1 - v).

(* The weight is affine in the odds at each end. A is the product of the odds between them. *)
Lemma weight_ends p : probabilities_or_0 p -> exists A B C, 0 <= A <= B /\ A <= C /\ forall u v,
  weight (u :: p ++ [v]) = weight p + A * odds_of u * odds_of v + B * odds_of u + C * odds_of v.
Proof.
  intros Hp%odds_nonneg. exists (whole (odds p)), (1 + left_windows (odds p)).
  exists (1 + right_windows (odds p)). repeat split;
    auto using whole_nonneg, whole_le_left_windows, whole_le_right_windows.
  intros u v. unfold weight, odds at 1. cbn [map]. rewrite map_app. cbn [map].
  fold (odds p) (odds_of u) (odds_of v).
  rewrite all_windows_cons, all_windows_app, left_windows_app. autorewrite with windows. ring.
Qed.

Lemma weight_zero p : weight (0 :: p) = weight p.
Proof. unfold weight, odds. cbn [map]. rewrite all_windows_cons. field. Qed.

(* The weight increases with each entry. *)
Lemma weight_le p q : probabilities_or_0 p -> probabilities_or_0 q -> len p = len q ->
  (forall i, (1 <= i <= len p)%Z -> entry p i <= entry q i) -> weight p <= weight q.
Proof.
  intros Hp Hq Hlen H. unfold weight. rewrite !all_windows_by_end, !len_odds, <- Hlen.
  apply sum_le. intros k Hk. apply sum_le. intros i Hi. apply product_le. intros j Hj. split.
  - now apply entry_nonneg, odds_nonneg.
  - rewrite !entry_odds. apply odds_increasing. split; [apply H; lia | now apply probability_at].
Qed.

Lemma weight_le_mean p q : probabilities_or_0 p -> probabilities_or_0 q -> len p = len q ->
  (weight p <= weight q <-> mean p <= mean q).
Proof. intros Hp Hq Hlen. rewrite !proposition_5_holds, Hlen by assumption. unfold weight. lra. Qed.

(* Moving u and v apart raises the product of the 1/(1 - p), and with it their sum. *)
Lemma odds_apart low u v high : low <= u <= v -> high < 1 -> low + high = u + v ->
  (1 + odds_of u) * (1 + odds_of v) <= (1 + odds_of low) * (1 + odds_of high) /\
  odds_of u + odds_of v <= odds_of low + odds_of high.
Proof.
  intros Horder Hhigh Hsum.
  assert (Hpair : forall s t, s < 1 -> t < 1 ->
    (1 + odds_of s) * (1 + odds_of t) = / ((1 - s) * (1 - t)) /\
    odds_of s + odds_of t = (2 - (s + t)) * / ((1 - s) * (1 - t)) - 2)
    by (intros; unfold odds_of; split; field; lra).
  destruct (Hpair u v) as [-> ->]; try lra. destruct (Hpair low high) as [-> ->]; try lra.
  rewrite Hsum.
  assert (Hinverse : / ((1 - u) * (1 - v)) <= / ((1 - low) * (1 - high))).
  { apply Rinv_le_contravar; [apply Rmult_lt_0_compat; lra |].
    replace high with (u + v - low) by lra. nra. }
  split; [exact Hinverse |]. apply Rplus_le_compat_r, Rmult_le_compat_l; lra.
Qed.

(* The larger entry goes to the end that has the larger coefficient. *)
Lemma weight_apart p low u v high :
  probabilities_or_0 p -> low <= u <= v -> high < 1 -> low + high = u + v ->
  weight (u :: p ++ [v]) <= weight (low :: p ++ [high]) \/
  weight (u :: p ++ [v]) <= weight (high :: p ++ [low]).
Proof.
  intros Hp Horder Hhigh Hsum. destruct (weight_ends p Hp) as (A & B & C & HAB & HAC & Hends).
  rewrite !Hends. destruct (odds_apart low u v high Horder Hhigh Hsum) as [Hproduct Hodds].
  apply (Rmult_le_compat_l A) in Hproduct; [| lra].
  destruct (Rle_dec B C); [left | right].
  - apply (Rmult_le_compat_l (B - A)) in Hodds; [| lra].
    assert ((C - B) * odds_of v <= (C - B) * odds_of high); [| lra].
    apply Rmult_le_compat_l, odds_increasing; lra.
  - apply (Rmult_le_compat_l (C - A)) in Hodds; [| lra].
    assert ((B - C) * odds_of u <= (B - C) * odds_of high); [| lra].
    apply Rmult_le_compat_l, odds_increasing; lra.
Qed.

(** * The weight of the best order *)

Definition best (p : list R) := weight (pend p).

Lemma best_rearranged p q : Permutation p q -> best p = best q.
Proof. intros H. unfold best. now rewrite (pend_rearranged p q H). Qed.

Lemma weight_le_best p q : probabilities_or_0 p -> Permutation p q -> weight q <= best p.
Proof. apply odds_le_pend. Qed.

(* A smallest entry goes first, and the others then swing the other way. *)
Lemma pend_cons u p : Forall (Rle u) p -> pend (u :: p) = u :: mirror (pend p).
Proof.
  intros Hu. pose proof (Permutation_trans (pend_Permutation p) (mirror_Permutation _)) as Horder.
  apply pend_unique; [now apply perm_skip |]. destruct (pend_is_pendulum p) as [Houter Hinner].
  apply (Forall_rearranged _ _ _ (pend_Permutation p)) in Hu. set (y := pend p) in *.
  assert (Hentry : forall i j, (1 < i /\ i + j = len y + 2)%Z ->
    entry (u :: mirror y) i = entry y j).
  { intros i j Hij. rewrite entry_cons, entry_mirror by lia. f_equal. lia. }
  unfold is_pendulum. rewrite len_cons, len_mirror. split; intros i Hi.
  - rewrite (Hentry (len y + 1 + 1 - i)%Z i) by div_lia.
    destruct (Z.eq_dec i 1) as [-> | Hnot1]; [apply (Forall_at _ _ 1 Hu); div_lia |].
    rewrite (Hentry i (len y + 1 - (i - 1))%Z) by lia. rewrite <- (Z.sub_add 1 i) at 2.
    apply Hinner. div_lia.
  - rewrite (Hentry _ i), (Hentry _ (len y + 1 - i)%Z) by div_lia. apply Houter. div_lia.
Qed.

Lemma best_zero p : probabilities_or_0 p -> best (0 :: p) <= best p.
Proof.
  intros Hp. unfold best at 1. rewrite pend_cons by (revert Hp; apply Forall_impl; tauto).
  pose proof (Permutation_trans (pend_Permutation p) (mirror_Permutation _)) as Hmirror.
  rewrite weight_zero. now apply weight_le_best.
Qed.

(* Raising an entry does not lower the best weight. *)
Lemma best_raise u v p : 0 <= u <= v -> v < 1 -> probabilities_or_0 p ->
  best (u :: p) <= best (v :: p).
Proof.
  intros Hu Hv Hp. pose proof (Permutation_sym (pend_Permutation (u :: p))) as Hpend.
  destruct (Permutation_vs_cons_inv Hpend) as (front & back & Hsplit).
  unfold best at 1. rewrite Hsplit in *.
  apply Permutation_sym, Permutation_cons_app_inv in Hpend.
  pose proof (fun w => Permutation_cons_app front back w Hpend) as Hinsert.
  assert (Hprob : forall w, 0 <= w < 1 -> probabilities_or_0 (front ++ w :: back)).
  { intros w Hw. apply (Forall_rearranged _ _ _ (Hinsert w)). now constructor. }
  apply (Rle_trans _ (weight (front ++ v :: back))).
  - apply weight_le; try (apply Hprob; lra); [now autorewrite with len |]. intros i _.
    destruct (Z_le_gt_dec i (len front)); [rewrite !entry_app_l by lia; lra |].
    rewrite !entry_app_r by lia. destruct (Z.eq_dec (i - len front) 1) as [-> |].
    + apply Hu.
    + rewrite !entry_cons by lia. lra.
  - apply weight_le_best; [constructor; [lra | exact Hp] | apply Hinsert].
Qed.

(* Nor does adding entries. *)
Lemma best_extend q p : probabilities_or_0 q -> probabilities_or_0 p -> best p <= best (q ++ p).
Proof.
  intros Hq Hp. induction Hq as [| v q Hv Hq IH]; [apply Rle_refl |]. apply (Rle_trans _ _ _ IH).
  assert (Hboth : probabilities_or_0 (q ++ p)) by now apply Forall_app.
  apply (Rle_trans _ (best (0 :: q ++ p))); [| apply best_raise; lra || exact Hboth].
  unfold best at 1. rewrite <- weight_zero.
  apply weight_le_best; [constructor; [lra | exact Hboth] | apply perm_skip, pend_Permutation].
Qed.

(* The two smallest entries stand at the two ends of the pendulum. *)
Lemma best_apart p low u v high : probabilities_or_0 p -> Forall (Rle v) p ->
  0 <= low <= u -> u <= v -> high < 1 -> low + high = u + v ->
  best (u :: v :: p) <= best (low :: high :: p).
Proof.
  intros Hp Hv Hlow Huv Hhigh Hsum. unfold best at 1.
  assert (Hu : Forall (Rle u) (v :: p)).
  { constructor; [| revert Hv; apply Forall_impl]; intros; lra. }
  rewrite !pend_cons, !mirror_rev by assumption. cbn [rev]. rewrite rev_involutive.
  assert (Hprob : probabilities_or_0 (low :: high :: p)) by (do 2 (constructor; [lra |]); exact Hp).
  destruct (weight_apart _ low u v high (probabilities_pend p Hp)) as [H | H]; try lra;
    apply (Rle_trans _ _ _ H), weight_le_best; try exact Hprob;
    rewrite <- Permutation_cons_append, <- pend_Permutation; [reflexivity | apply perm_swap].
Qed.

(** * Filling entries up to the cap a *)

Definition spent (p : list R) := fold_right Rplus 0 p.

Lemma spent_rearranged p q : Permutation p q -> spent p = spent q.
Proof. unfold spent. rewrite <- !sum_entries. apply sum_rearranged. Qed.

Lemma spent_repeat v n p : spent (repeat v n ++ p) = INR n * v + spent p.
Proof. unfold spent. induction n; [cbn | rewrite S_INR; cbn [repeat app fold_right]]; lra. Qed.

Section Cap.
  Variable a : R.
  Hypothesis Ha : 0 <= a < 1.

  Let capped := Forall (fun v => 0 <= v <= a).

  Lemma capped_probabilities p : capped p -> probabilities_or_0 p.
  Proof. apply Forall_impl. intros v Hv. lra. Qed.

  Lemma capped_repeat k : capped (repeat a k).
  Proof. apply Forall_repeat. lra. Qed.

  (* The two smallest entries become one, and either 0, which is dropped, or a further a. *)
  Lemma merge_two u v p k : capped (u :: v :: p) -> u <= v -> Forall (Rle v) p ->
    exists w j, 0 <= w <= a /\ w + INR j * a = u + v + INR k * a /\
      best (u :: v :: p ++ repeat a k) <= best (w :: p ++ repeat a j).
  Proof.
    intros [Hu [Hv Hp]%Forall_cons_iff]%Forall_cons_iff Huv Hsmall.
    assert (Hrest : probabilities_or_0 (p ++ repeat a k)).
    { apply capped_probabilities, Forall_app. split; [exact Hp | apply capped_repeat]. }
    assert (Habove : Forall (Rle v) (p ++ repeat a k)).
    { apply Forall_app. split; [exact Hsmall | now apply Forall_repeat]. }
    destruct (Rle_dec (u + v) a).
    - exists (u + v), k. do 2 (split; [lra |]).
      eapply Rle_trans; [apply (best_apart _ 0 u v (u + v)) | apply best_zero; constructor];
        assumption || lra.
    - exists (u + v - a), (S k). rewrite S_INR. do 2 (split; [lra |]).
      eapply Rle_trans; [apply (best_apart _ (u + v - a) u v a); assumption || lra |].
      apply Req_le, best_rearranged, perm_skip, Permutation_middle.
  Qed.

  (* Merging again and again leaves one entry r beside the entries a. *)
  Lemma merge_all n : forall p k, length p = S n -> capped p ->
    exists r j, 0 <= r <= a /\ r + INR j * a = spent p + INR k * a /\
      best (p ++ repeat a k) <= best (r :: repeat a j).
  Proof.
    induction n as [| n IH]; intros p k Hlen Hp.
    - destruct p as [| r [|]]; try discriminate. exists r, k. apply Forall_inv in Hp. cbn. lra.
    - destruct (ascending_exists p) as (q & Hpq & Hq). rewrite (Permutation_length Hpq) in Hlen.
      destruct q as [| u [| v rest]]; try discriminate. injection Hlen as Hrest.
      apply ascending_cons in Hq as [Hu%Forall_inv [Hv _]%ascending_cons].
      apply (Forall_rearranged _ _ _ Hpq) in Hp.
      rewrite (spent_rearranged _ _ Hpq), (best_rearranged _ _ (Permutation_app_tail _ Hpq)).
      destruct (merge_two u v rest k Hp Hu Hv) as (w & i & Hw & Hsum & Hmerge).
      destruct (IH (w :: rest) i) as (r & j & Hr & Hsum' & Hbest); [cbn; congruence | |].
      + constructor; [exact Hw | now do 2 apply Forall_inv_tail in Hp].
      + exists r, j. cbn in *. lra.
  Qed.

  (* Of the vectors (r, a, ..., a), one with a larger sum is no worse. *)
  Lemma best_filled r j s n : 0 <= r <= a -> 0 <= s < a -> r + INR j * a <= s + INR n * a ->
    best (r :: repeat a j) <= best (s :: repeat a n).
  Proof.
    intros Hr Hs Hsum. pose proof (fun k => capped_probabilities _ (capped_repeat k)) as Hprob.
    destruct (Nat.lt_total j n) as [Hless | [-> | Hmore%le_INR]].
    - apply (Rle_trans _ (best (repeat a (S j)))); [apply best_raise; lra || apply Hprob |].
      replace n with (n - S j + S j)%nat by lia. rewrite repeat_app, app_comm_cons.
      apply best_extend; [constructor; [lra |] |]; apply Hprob.
    - apply best_raise; lra || apply Hprob.
    - rewrite S_INR in Hmore. nra.
  Qed.

  (* If the budget allows it, every entry is at the cap. *)
  Lemma budget_ample d b : INR d * a <= b -> maximiser (within_budget d a b) mean (repeat a d).
  Proof.
    intros Hb. split.
    - split; [apply repeat_length |]. split; [apply capped_repeat |].
      rewrite sum_entries, <- (app_nil_r (repeat a d)). fold (spent (repeat a d ++ [])).
      rewrite spent_repeat. cbn. lra.
    - intros p (<- & Hp & _). pose proof (len_repeat a (length p)) as Hlen.
      apply weight_le_mean, weight_le; auto using capped_probabilities, capped_repeat.
      intros i Hi. rewrite entry_repeat by exact Hi. now apply (Forall_at _ _ i Hp).
  Qed.

  (* Otherwise n entries are at the cap, one takes the remainder s, and the rest are 0. *)
  Lemma budget_short d n s : 0 <= s < a -> (n < d)%nat ->
    maximiser (within_budget d a (s + INR n * a)) mean
      (pend (repeat a n ++ [s] ++ repeat 0 (d - n - 1))).
  Proof.
    intros Hs Hn. set (zeros := repeat 0 (d - n - 1)). set (goal := repeat a n ++ [s] ++ zeros).
    assert (Hzeros : capped zeros) by (apply Forall_repeat; lra).
    assert (Hfilled : capped (s :: repeat a n)) by (constructor; [lra | apply capped_repeat]).
    assert (Horder : Permutation (zeros ++ s :: repeat a n) goal).
    { unfold goal. now rewrite Permutation_app_comm, app_assoc, <- Permutation_cons_append. }
    pose proof (Permutation_trans Horder (pend_Permutation goal)) as Hpend.
    assert (Hcapped : capped (pend goal)) by now apply (Forall_rearranged _ _ _ Hpend), Forall_app.
    assert (Hlen : len (pend goal) = Z.of_nat d).
    { rewrite <- (len_Permutation _ _ Hpend). unfold zeros. autorewrite with len. lia. }
    split.
    - split; [now apply Nat2Z.inj |]. split; [exact Hcapped |].
      rewrite <- (sum_rearranged _ _ Hpend), sum_entries. change (fold_right Rplus 0) with spent.
      unfold zeros. rewrite (spent_rearranged _ (repeat 0 (d - n - 1) ++ repeat a n ++ [s])).
      + rewrite !spent_repeat. cbn. lra.
      + apply Permutation_app_head, Permutation_cons_append.
    - intros p (<- & Hp & Hsum). rewrite sum_entries in Hsum. fold (spent p) in Hsum.
      apply weight_le_mean; auto using capped_probabilities.
      destruct (merge_all (length p - 1) p 0) as (r & j & Hr & Htotal & Hbest); [lia | exact Hp |].
      cbn [repeat INR] in Hbest, Htotal. rewrite app_nil_r in Hbest.
      fold (best goal). rewrite <- (best_rearranged _ _ Horder).
      apply (Rle_trans _ (best p)); [apply weight_le_best; auto using capped_probabilities |].
      apply (Rle_trans _ _ _ Hbest), (Rle_trans _ (best (s :: repeat a n))).
      + apply best_filled; lra.
      + apply best_extend; now apply capped_probabilities.
  Qed.
End Cap.

Lemma division_with_remainder a b : 0 < a -> 0 <= b ->
  0 <= b - INR (Z.to_nat (Int_part (b / a))) * a < a.
Proof.
  intros Ha Hb. destruct (base_Int_part (b / a)) as [Hbelow Habove].
  assert (Hratio : b = b / a * a) by (field; lra).
  assert (-1 < Int_part (b / a))%Z by (apply lt_IZR; nra).
  rewrite INR_IZR_INZ, Z2Nat.id by lia. nra.
Qed.

Theorem budget_example_holds : budget_example.
Proof.
  intros d a b Ha Hb. split; [now apply budget_ample |]. intros Hshort n.
  assert (Hpositive : 0 < a) by (pose proof (pos_INR d); nra).
  pose proof (division_with_remainder a b Hpositive Hb) as Hremainder. fold n in Hremainder.
  replace b with (b - INR n * a + INR n * a) at 1 by ring.
  apply budget_short; [exact Ha | exact Hremainder | apply INR_lt; nra].
Qed.
