(* Theorems 8 and 6 (section 5): the pendulum maximises every sum over windows.

   Plan. Mirrors and σ_l lead from any order to the pendulum (Sorting.v), and each such step
   improves the order (Windows.v). So no order beats the pendulum at any window length, and any
   order but the pendulum and its mirror loses at some length. That is Theorem 8; summing over the
   lengths gives Theorem 6.

   Key.
   no_worse x y           J(x; m) <= J(y; m) for every m
   somewhere_better x y   J(x; m) < J(y; m) for some m
   improves x y           y is an order of x and no worse; for positive entries it is also somewhere
                          better, unless it is x or the mirror of x *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Windows Sorting.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * The rounds lead to the pendulum and improve on the way *)

Definition no_worse (x y : list R) := forall m, (1 <= m <= len x)%Z -> J x m <= J y m.
Definition somewhere_better (x y : list R) := exists m, (1 <= m <= len x)%Z /\ J x m < J y m.
Definition improves (x y : list R) := Permutation x y /\ (nonnegative_entries x -> no_worse x y) /\
  (positive_entries x -> same_or_mirror y x \/ somewhere_better x y).

Lemma J_same_or_mirror x y m : same_or_mirror x y -> J x m = J y m.
Proof. intros [-> | ->]; [reflexivity | apply J_mirror]. Qed.

Lemma same_or_mirror_improves x y : same_or_mirror y x -> improves x y.
Proof.
  intros H. repeat split; auto using same_or_mirror_Permutation.
  intros _ m _. rewrite (J_same_or_mirror y x m H). lra.
Qed.

(* A strict gain in either step survives the other. *)
Lemma improves_trans x y z : improves x y -> improves y z -> improves x z.
Proof.
  unfold improves, no_worse, somewhere_better.
  intros (Hxy & Hweak & Hstrict) (Hyz & Hweak' & Hstrict').
  rewrite <- (len_Permutation _ _ Hxy) in *. split; [now rewrite Hxy | split]; intros Hx.
  - intros m Hm. apply Rle_trans with (J y m); [auto |].
    apply Hweak'; [apply (Forall_rearranged _ _ _ Hxy Hx) | exact Hm].
  - pose proof (Forall_rearranged _ _ _ Hxy Hx) as Hy.
    destruct (Hstrict Hx) as [Hsame | (m & Hm & Hlt)].
    + destruct (Hstrict' Hy) as [Hsame' | (m & Hm & Hlt)]; [eauto using same_or_mirror_trans |].
      right. exists m. now rewrite <- (J_same_or_mirror y x m Hsame).
    + right. exists m. specialize (Hweak' (positive_nonnegative y Hy) m Hm). split; [lia | lra].
Qed.

(* Lemma 10. *)
Lemma sigma_improves l x : (l <= len x)%Z -> improves x (sigma l x).
Proof.
  intros Hl. destruct (Z_lt_le_dec l 1) as [Hnone | Hl1].
  - apply same_or_mirror_improves. left. apply vector_ext; [apply len_sigma |].
    intros i Hi. apply entry_sigma_beyond. lia.
  - split; [now apply sigma_Permutation | split]; intros Hx.
    + intros m. now apply J_grows.
    + destruct (Classical_Prop.classic (same_or_mirror (sigma l x) x)); [now left | right].
      now apply J_gains.
Qed.

(* The pendulum improves every order. *)
Lemma pend_improves x y : Permutation x y -> improves y (pend x).
Proof.
  intros H. rewrite (pend_rearranged x y H).
  apply pend_respects; [| apply improves_trans | | apply sigma_improves];
    intros z; apply same_or_mirror_improves; [now left | now right].
Qed.

Lemma J_pend_nonneg x y m : nonnegative_entries x -> Permutation x y -> (1 <= m <= len x)%Z ->
  J y m <= J (pend x) m.
Proof.
  intros Hx H. rewrite (len_Permutation _ _ H).
  apply (pend_improves x y H), (Forall_rearranged _ _ _ H Hx).
Qed.

Lemma pend_somewhere_better x y : positive_entries x -> Permutation x y ->
  same_or_mirror y (pend x) \/ exists m, (1 <= m <= len x)%Z /\ J y m < J (pend x) m.
Proof.
  intros Hx H. rewrite (len_Permutation _ _ H). destruct (pend_improves x y H) as (_ & _ & Hstrict).
  destruct (Hstrict (Forall_rearranged _ _ _ H Hx)); auto using same_or_mirror_sym.
Qed.

(** * Theorem 8 *)

Theorem theorem_8_holds : theorem_8.
Proof.
  intros x y Hx H. split.
  - intros Hsame m Hm. split; [exact H |]. intros z Hz. rewrite (J_same_or_mirror _ _ m Hsame).
    auto using J_pend_nonneg, positive_nonnegative.
  - intros Hbest. destruct (pend_somewhere_better x y Hx H) as [| (m & Hm & Hlt)]; [assumption |].
    destruct (Hbest m Hm) as [_ Hle]. specialize (Hle _ (pend_Permutation x)). lra.
Qed.

(** * Theorem 6 *)

Lemma all_windows_same_or_mirror x y : same_or_mirror x y -> all_windows x = all_windows y.
Proof.
  intros H. unfold all_windows. rewrite (len_Permutation _ _ (same_or_mirror_Permutation _ _ H)).
  apply sum_ext. intros. now apply J_same_or_mirror.
Qed.

Lemma all_windows_mirror x : all_windows (mirror x) = all_windows x.
Proof. apply all_windows_same_or_mirror. now right. Qed.

(* The inequality of Theorem 6 allows entries that are 0. *)
Lemma all_windows_pend_nonneg x y :
  nonnegative_entries x -> Permutation x y -> all_windows y <= all_windows (pend x).
Proof.
  intros Hx H. unfold all_windows. rewrite len_pend, <- (len_Permutation _ _ H).
  apply sum_le. intros m. now apply J_pend_nonneg.
Qed.

Theorem theorem_6_holds : theorem_6.
Proof.
  intros x y Hx H. pose proof (positive_nonnegative x Hx) as Hx0. split.
  - intros [_ Hbest].
    destruct (pend_somewhere_better x y Hx H) as [| (m & Hm & Hlt)]; [assumption |].
    exfalso. apply (Rle_not_lt _ _ (Hbest _ (pend_Permutation x))).
    unfold all_windows. rewrite len_pend, <- (len_Permutation _ _ H).
    apply (sum_lt m); auto using J_pend_nonneg.
  - intros Hsame. split; [exact H |]. intros z Hz. rewrite (all_windows_same_or_mirror _ _ Hsame).
    now apply all_windows_pend_nonneg.
Qed.

(* With the misprint, the pendulum (1,3,2) has 17 and its mirror (2,3,1) has 27. *)
Theorem theorem_6_false_as_printed_holds : theorem_6_false_as_printed.
Proof.
  intros H. set (x := [1; 3; 2]).
  assert (Hx : positive_entries x) by (repeat constructor; lra).
  assert (Hpend : pend x = x).
  { apply pend_unique; [reflexivity |].
    split; intros i Hi; replace i with 1%Z by (cbn in Hi; lia); cbv -[IZR Rle]; lra. }
  destruct (proj2 (H x x Hx (Permutation_refl x))) as [_ Hbest]; [now left |].
  specialize (Hbest _ (mirror_Permutation x)). cbv -[IZR Rle Rplus Rmult] in Hbest. lra.
Qed.
