(* The fastest order: one exists, and if all p_i >= 1/2 it falls and then rises.

   Plan. By Proposition 5, the fastest order is the one whose odds have the least sum of windows.
   Reversing a stretch changes that sum by a product of two factors (the reversal identity). For a
   stretch of two neighbours, one factor is their difference, and the other is the "lean": the
   right windows of what comes before them, less the left windows of what comes after. So a rise
   needs a lean >= 0, and a fall needs a lean <= 0. With odds >= 1, the lean grows strictly as the
   pair moves to the right, so no fall comes after a rise.

   Key.
   least_windows x y   y is an order of x, and no order of x has a smaller sum of windows
   lean x k            the lean at the neighbours k and k + 1 *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Orders Chain Maximum Main.
From Pendulum Require Export Joins.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * The fastest order has the least sum of windows of the odds *)

Lemma fastest_exists p : exists q, fastest p q.
Proof. apply least_order. Qed.

Definition least_windows (x y : list R) :=
  Permutation x y /\ forall z, Permutation x z -> all_windows y <= all_windows z.

Lemma least_windows_exists x : exists y, least_windows x y.
Proof. apply least_order. Qed.

(* By Proposition 5, Eτ and the sum of windows rank the orders alike. *)
Lemma fastest_odds p q : probabilities_or_0 p -> Permutation p q ->
  (fastest p q <-> least_windows (odds p) (odds q)).
Proof.
  intros Hp Hq. split; intros [_ Hbest].
  - split; [now apply Permutation_map |].
    intros z (r & -> & Hr)%Permutation_sym%Permutation_map_inv.
    specialize (Hbest r Hr). rewrite !(mean_rearranged p) in Hbest by assumption.
    fold (odds r). lra.
  - split; [exact Hq |]. intros r Hr. rewrite !(mean_rearranged p) by assumption.
    specialize (Hbest (odds r) (Permutation_map _ Hr)). lra.
Qed.

(* The same, for probabilities that are given by their odds. *)
Lemma fastest_with_odds x q : nonnegative_entries x ->
  (fastest (with_odds x) q <-> exists y, q = with_odds y /\ least_windows x y).
Proof.
  intros Hx.
  assert (Hsame : forall y, Permutation x y ->
    (fastest (with_odds x) (with_odds y) <-> least_windows x y)).
  { intros y Hy.
    rewrite fastest_odds by now (apply with_odds_probabilities || apply Permutation_map).
    now rewrite !odds_with_odds by (exact Hx || exact (Forall_rearranged _ _ _ Hy Hx)). }
  split.
  - intros Hq. destruct (Permutation_map_inv _ _ (Permutation_sym (proj1 Hq))) as (y & -> & Hy).
    exists y. split; [reflexivity | now apply Hsame].
  - intros (y & -> & Hy). apply Hsame; apply Hy.
Qed.

(** * Reversing a stretch *)

(* Only the windows that cross exactly one border of B change. *)
Theorem reversal_identity_holds : reversal_identity.
Proof.
  intros A B C. rewrite !all_windows_app, !left_windows_app.
  rewrite all_windows_mirror, left_windows_mirror, right_windows_mirror, whole_mirror. ring.
Qed.

(* No reversal lowers a sum that is least. *)
Lemma least_windows_reversal x A B C : least_windows x (A ++ B ++ C) ->
  (right_windows A - left_windows C) * (left_windows B - right_windows B) <= 0.
Proof.
  intros [Hx Hbest]. rewrite <- reversal_identity_holds. apply Rle_minus, Hbest.
  now rewrite <- mirror_Permutation.
Qed.

(** * The valley *)

Definition lean (x : list R) (k : Z) :=
  right_windows (firstn (Z.to_nat (k - 1)) x) - left_windows (skipn (Z.to_nat (k + 1)) x).

Lemma lean_between A v w C : lean (A ++ v :: w :: C) (len A + 1) = right_windows A - left_windows C.
Proof.
  unfold lean, len.
  replace (Z.to_nat (_ - 1)) with (length A) by lia.
  replace (Z.to_nat _) with (length A + 2)%nat by lia.
  f_equal; f_equal; induction A; cbn; congruence.
Qed.

Lemma cut_before x k : (1 <= k <= len x + 1)%Z -> exists A C, x = A ++ C /\ k = (len A + 1)%Z.
Proof.
  intros Hk. exists (firstn (Z.to_nat (k - 1)) x), (skipn (Z.to_nat (k - 1)) x).
  rewrite firstn_skipn. unfold len in *. rewrite firstn_length_le by lia. split; [easy | lia].
Qed.

(* Exchanging two neighbours is a reversal, so their difference opposes the lean. *)
Lemma neighbours_follow_lean x y k : least_windows x y -> (1 <= k < len y)%Z ->
  lean y k * (entry y k - entry y (k + 1)) <= 0.
Proof.
  intros Hy Hk. destruct (cut_before y k) as (A & C & -> & ->); [lia |].
  destruct C as [| v [| w C]]; autorewrite with len in Hk; try lia.
  rewrite lean_between, !entry_app_r by lia.
  replace (len A + 1 - len A)%Z with 1%Z by lia. replace (len A + 1 + 1 - len A)%Z with 2%Z by lia.
  change (entry _ 1 - entry _ 2) with (v - w).
  generalize (least_windows_reversal x A [v; w] C Hy). autorewrite with windows. lra.
Qed.

(* An entry v >= 1 turns a sum t of windows at one end into v (1 + t), which is larger. *)
Lemma lean_grows y k : Forall (Rle 1) y -> (1 <= k)%Z -> (k + 1 < len y)%Z ->
  lean y k < lean y (k + 1).
Proof.
  intros Hy Hk Hend. destruct (cut_before y k) as (A & C & -> & ->); [lia |].
  destruct C as [| u [| v [| w C]]]; autorewrite with len in Hend; try lia.
  rewrite lean_between. change (A ++ u :: ?rest) with (A ++ [u] ++ rest).
  replace (len A + 1)%Z with (len (A ++ [u])) by apply len_app.
  rewrite app_assoc, lean_between, right_windows_snoc, left_windows_cons.
  rewrite Forall_app, !Forall_cons_iff in Hy. destruct Hy as (HA & Hu & _ & Hw & HC).
  assert (Hsign : forall z, Forall (Rle 1) z -> nonnegative_entries z).
  { apply Forall_impl. intros. lra. }
  pose proof (right_windows_nonneg A (Hsign A HA)). pose proof (left_windows_nonneg C (Hsign C HC)).
  nra.
Qed.

(* A rise at i makes the lean >= 0 there, and so positive at every later j. *)
Lemma least_windows_valley x y : Forall (Rle 1) x -> least_windows x y -> valley y.
Proof.
  intros Hx Hy i j Hij Hj Hrise. pose proof (Forall_rearranged _ _ _ (proj1 Hy) Hx) as Hlarge.
  assert (Hgrows : lean y i < lean y j).
  { induction j as [j Hnone | j Hafter IH] using (upper_ind (i + 1)); [lia |].
    pose proof (lean_grows y (j - 1) Hlarge ltac:(lia) ltac:(lia)) as Hstep.
    rewrite Z.sub_add in Hstep. destruct (Z.eq_dec i (j - 1)) as [-> | Hfar]; [exact Hstep |].
    specialize (IH ltac:(lia) ltac:(lia)). lra. }
  pose proof (neighbours_follow_lean x y i Hy ltac:(lia)).
  pose proof (neighbours_follow_lean x y j Hy ltac:(lia)).
  assert (0 <= lean y i) by nra. nra.
Qed.

Lemma odds_strictly_increasing u v : u < v < 1 -> u / (1 - u) < v / (1 - v).
Proof.
  intros H. assert (Hodds : forall w, w < 1 -> w / (1 - w) = / (1 - w) - 1) by (intros; field; lra).
  rewrite !Hodds by lra. apply Rplus_lt_compat_r, Rinv_lt_contravar; nra.
Qed.

(* The odds of p >= 1/2 are at least 1, and they rise and fall where p does. *)
Theorem minimum_valley_holds : minimum_valley.
Proof.
  intros p q Hp Hfastest i j Hij Hj Hrise.
  assert (Hp0 : probabilities_or_0 p) by (revert Hp; apply Forall_impl; intros; lra).
  pose proof (fun k => probability_at q k (Forall_rearranged _ _ _ (proj1 Hfastest) Hp0)) as Hq.
  assert (Hvalley : valley (odds q)).
  { apply (least_windows_valley (odds p)); [| apply fastest_odds; auto; apply Hfastest].
    apply Forall_map. revert Hp. apply Forall_impl. intros v Hv.
    pose proof (odds_increasing (1 / 2) v Hv). lra. }
  specialize (Hvalley i j Hij). rewrite len_odds, !entry_odds in Hvalley.
  apply Rnot_lt_le. intros Hfall. apply (Rle_not_lt _ _ (Hvalley Hj
    (odds_strictly_increasing _ _ (conj Hrise (proj2 (Hq _)))))).
  exact (odds_strictly_increasing _ _ (conj Hfall (proj2 (Hq _)))).
Qed.

(* The one order with no two large neighbours is (b, a, b, a, b), and that is no valley. *)
Theorem even_spacing_fails_holds : even_spacing_fails.
Proof.
  intros a b q Hab Hb Hfastest.
  assert (Hvalley : valley q).
  { apply (minimum_valley_holds [b; a; b; a; b]); [each_entry | exact Hfastest]. }
  assert (Hcases : (exists i, entry q i = b /\ entry q (i + 1) = b) \/ q = [b; a; b; a; b]).
  { destruct Hfastest as [Horder _]. clear Hvalley. revert q Horder. each_order; try now right.
    all: left; first [now exists 1%Z | now exists 2%Z | now exists 3%Z | now exists 4%Z]. }
  destruct Hcases as [Hpair | ->]; [exact Hpair | exfalso].
  assert (b <= a); [| lra]. apply (Hvalley 2%Z 3%Z); [lia | reflexivity | apply Hab].
Qed.

(* The odds are 1, 2 and 3. The six orders have the sums 17, 17, 20, 20, 21 and 21. *)
Theorem minimum_valley_instance_holds : minimum_valley_instance.
Proof.
  split; [exact fastest_exists |].
  assert (Hp : upper_half [1 / 2; 2 / 3; 3 / 4]) by each_entry.
  assert (Horder : Permutation [1 / 2; 2 / 3; 3 / 4] [3 / 4; 1 / 2; 2 / 3]).
  { symmetry. apply (Permutation_cons_append [1 / 2; 2 / 3]). }
  split; [exact Hp | split].
  - apply fastest_odds; [revert Hp; apply Forall_impl; intros; lra | exact Horder |].
    split; [now apply Permutation_map |]. cbn [odds map].
    replace (1 / 2 / (1 - 1 / 2)) with 1 by field. replace (2 / 3 / (1 - 2 / 3)) with 2 by field.
    replace (3 / 4 / (1 - 3 / 4)) with 3 by field. each_order; autorewrite with windows; lra.
  - intros Hvalley. assert (3 / 4 <= 2 / 3); [| lra].
    apply (Hvalley 1%Z 2%Z); [lia | reflexivity | change (1 / 2 < 3 / 4); lra].
Qed.
