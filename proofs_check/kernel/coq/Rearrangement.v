(* The rearrangement inequality: a sum of products is least if the largest weight meets the
   smallest value, the next largest the next smallest, and so on.

   Plan. If the largest weight and the smallest value are not partners, make them so, and join
   their two former partners. This does not raise the sum, and induction does the rest.

   Key.
   paired_total pairs   the sum of the products of a list of pairs (weight, value)
   dot weights values   the same for two vectors, position by position *)

From Coq Require Import List Permutation Sorted ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Joins.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

Definition paired_total (pairs : list (R * R)) :=
  fold_right Rplus 0 (map (fun pair => fst pair * snd pair) pairs).
Definition dot (weights values : list R) :=
  sum 1 (len weights) (fun j => entry weights j * entry values j).

Lemma paired_total_cons w v pairs : paired_total ((w, v) :: pairs) = w * v + paired_total pairs.
Proof. reflexivity. Qed.

Lemma paired_total_rearranged a b : Permutation a b -> paired_total a = paired_total b.
Proof. unfold paired_total. induction 1; cbn [map fold_right]; lra. Qed.

Lemma dot_cons w weights v values : dot (w :: weights) (v :: values) = w * v + dot weights values.
Proof.
  unfold dot. rewrite sum_over_cons. f_equal. apply sum_ext. intros j Hj.
  now rewrite !entry_cons, Z.add_simpl_r by lia.
Qed.

(* The pair that holds a given weight, or a given value, can be moved to the front. *)
Lemma pair_to_front (side : R * R -> R) c pairs : In c (map side pairs) ->
  exists pair others, side pair = c /\ Permutation pairs (pair :: others).
Proof.
  intros (pair & Hc & (front & back & ->)%in_split)%in_map_iff.
  exists pair, (front ++ back). now rewrite Permutation_middle.
Qed.

(* One step: w is the largest weight, and v the smallest value. *)
Lemma join_extremes w weights v values pairs : Forall (Rge w) weights -> Forall (Rle v) values ->
  Permutation (map fst pairs) (w :: weights) -> Permutation (map snd pairs) (v :: values) ->
  exists others, Permutation (map fst others) weights /\ Permutation (map snd others) values /\
    w * v + paired_total others <= paired_total pairs.
Proof.
  intros Hw Hv Hweights Hvalues.
  destruct (pair_to_front fst w pairs) as ([? v'] & rest & <- & Hfirst);
    [rewrite Hweights; now left |].
  rewrite Hfirst in Hweights, Hvalues. rewrite (paired_total_rearranged _ _ Hfirst).
  cbn [map fst snd] in *. apply Permutation_cons_inv in Hweights.
  destruct (Permutation_in v (Permutation_sym Hvalues) (in_eq _ _)) as [-> | Hlater].
  - exists rest. apply Permutation_cons_inv in Hvalues. auto using Rle_refl.
  - destruct (pair_to_front snd v rest Hlater) as ([w' ?] & others & <- & Hsecond).
    rewrite Hsecond in Hweights, Hvalues. cbn [map fst snd] in *.
    rewrite perm_swap in Hvalues. apply Permutation_cons_inv in Hvalues.
    exists ((w', v') :: others). do 2 (split; [assumption |]).
    rewrite <- Hweights in Hw. rewrite <- Hvalues in Hv. apply Forall_inv in Hw, Hv.
    rewrite !paired_total_cons, (paired_total_rearranged _ _ Hsecond), paired_total_cons. nra.
Qed.

(* Descending weights against ascending values give the least total of all pairings. *)
Lemma rearrangement weights : StronglySorted Rge weights -> forall values pairs,
  StronglySorted Rle values ->
  Permutation (map fst pairs) weights -> Permutation (map snd pairs) values ->
  dot weights values <= paired_total pairs.
Proof.
  induction 1 as [| w weights _ IH Hw]; intros values pairs Hsorted Hweights Hvalues.
  - apply Permutation_sym, Permutation_nil, map_eq_nil in Hweights as ->. apply Rle_refl.
  - destruct Hsorted as [| v values Hsorted Hv].
    + apply Permutation_sym, Permutation_nil, map_eq_nil in Hvalues as ->.
      now apply Permutation_nil in Hweights.
    + destruct (join_extremes _ _ _ _ _ Hw Hv Hweights Hvalues) as (others & Hfst & Hsnd & Hle).
      specialize (IH values others Hsorted Hfst Hsnd). rewrite dot_cons. lra.
Qed.

Lemma sorted_by_entries (before : R -> R -> Prop) x :
  (forall i j, (1 <= i < j)%Z -> (j <= len x)%Z -> before (entry x i) (entry x j)) ->
  StronglySorted before x.
Proof.
  induction x as [| v x IH]; [constructor |]. rewrite len_cons. intros H. constructor.
  - apply IH. intros i j Hi Hj. generalize (H (i + 1)%Z (j + 1)%Z ltac:(lia) ltac:(lia)).
    now rewrite !entry_cons, !Z.add_simpl_r by lia.
  - apply Forall_entry. intros j Hj. generalize (H 1%Z (j + 1)%Z ltac:(lia) ltac:(lia)).
    now rewrite entry_head, entry_cons, Z.add_simpl_r by lia.
Qed.

(* In the terms of Statements.v: for an increasing f, no order y of x gives less than "opposed". *)
Lemma opposed_least weight f x y : positive_entries x -> Permutation x y ->
  (forall u v, 0 < u <= v -> f u <= f v) ->
  opposed weight f x <= sum 1 (len x) (fun j => weight j * f (entry y j)).
Proof.
  intros Hx Hy Hf. unfold opposed. set (weights := map weight _).
  destruct (sort_up_spec x) as [Hvalues Hup], (sort_up_spec weights) as [Hweights Hdown].
  assert (Hlen : len (sort_up weights) = len x).
  { rewrite <- (len_Permutation _ _ Hweights). apply len_tabulate, len_nonneg. }
  pose proof (len_Permutation _ _ Hvalues) as Hlen'.
  set (pairs := map (fun j => (weight j, f (entry y j))) (range 1 (len x))).
  apply (Rle_trans _ (dot (mirror (sort_up weights)) (map f (sort_up x))));
    [| apply (Rle_trans _ (paired_total pairs)); [apply rearrangement |]].
  - unfold dot. rewrite len_mirror, Hlen. apply sum_le. intros j Hj. rewrite entry_map by lia. lra.
  - apply sorted_by_entries. rewrite len_mirror. intros i j Hi Hj. rewrite !entry_mirror.
    apply Rle_ge, (ascending_le _ _ _ Hdown); lia.
  - apply sorted_by_entries. rewrite len_map. intros i j Hi Hj. rewrite !entry_map by lia.
    apply Hf. split; [| apply (ascending_le _ _ _ Hup); lia].
    apply (Forall_at _ _ i (Forall_rearranged _ _ _ Hvalues Hx)). lia.
  - unfold pairs. now rewrite map_map, <- mirror_Permutation.
  - unfold pairs. rewrite map_map. cbn [snd].
    now rewrite <- (map_map (entry y) f), (len_Permutation _ _ Hy), tabulate_entry, <- Hvalues, Hy.
  - unfold paired_total, pairs. rewrite map_map. apply Rle_refl.
Qed.

(* If all entries are equal, the order of the weights does not matter. *)
Lemma opposed_constant weight f v n :
  opposed weight f (repeat v n) = sum 1 (Z.of_nat n) weight * f v.
Proof.
  unfold opposed. rewrite (Permutation_repeat v n (Permutation_sym (sort_up_Permutation _))).
  rewrite len_repeat. set (weights := map weight _).
  assert (Horder : Permutation (mirror (sort_up weights)) weights).
  { now rewrite <- mirror_Permutation, <- sort_up_Permutation. }
  rewrite (sum_ext _ _ _ (fun j => entry (mirror (sort_up weights)) j * f v))
    by (intros; now rewrite entry_repeat).
  rewrite sum_scale_r. f_equal. generalize (sum_rearranged _ _ Horder).
  rewrite (sum_entries weights), (len_Permutation _ _ Horder).
  unfold weights at 1. now rewrite len_tabulate by lia.
Qed.
