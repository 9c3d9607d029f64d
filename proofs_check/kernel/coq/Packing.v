(* Bin packing inside the fastest order: the least sum of windows is small if the items fit, and
   large if they do not. That this gap makes the minimum NP-hard is left to prose.

   Plan. An item of size w has the odds K^w, and a separator has K^(-B). The m - 1 separators cut
   any order into m bins. If each bin holds at most B, then each separator cancels the bin behind
   it, so no window exceeds K^B. If the items do not fit, some bin of every order holds more than
   B, and that bin is a window.

   Key.
   separator   K^(-B)
   items and layout are those of Bins.v, with this K and this separator. *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Joins Bins.
Import ListNotations.
Local Open Scope R_scope.

Section Reduction.
  Variables (K : R) (B : nat).
  Hypothesis HK : 1 <= K.

  Let separator := 1 / K ^ B.
  Local Notation items := (items K).
  Local Notation layout := (layout K separator).

  Lemma separator_cancels : 0 <= separator /\ separator * K ^ B = 1.
  Proof.
    pose proof (pow_R1_Rle K B HK). split; [apply quotient_nonneg | unfold separator; field]; lra.
  Qed.

  (** * If the items fit *)

  (* If no left window of y exceeds 1, a bin in front of y adds a factor of at most K^room. *)
  Lemma bin_left_windows y bin : left_windows_below 1 y ->
    forall room, (list_sum bin <= room)%nat ->
    left_windows_below (K ^ room) (items bin ++ y).
  Proof.
    intros Hy. induction bin as [| w bin IH]; intros room Hroom.
    - intros P S HP%Hy. pose proof (pow_R1_Rle K room HK). lra.
    - change (w + list_sum bin <= room)%nat in Hroom.
      apply (left_windows_below_cons (K ^ (room - w))).
      + now apply pow_R1_Rle.
      + apply pow_le. lra.
      + rewrite <- pow_add. apply Rle_pow; [exact HK | lia].
      + apply IH. lia.
  Qed.

  Lemma bin_windows y bin : left_windows_below 1 y -> windows_below (K ^ B) y ->
    (list_sum bin <= B)%nat -> windows_below (K ^ B) (items bin ++ y).
  Proof.
    intros Hleft Hy. induction bin as [| w bin IH]; intros Hbin; [exact Hy |].
    apply windows_below_cons; [exact (bin_left_windows y _ Hleft B Hbin) |].
    change (w + list_sum bin <= B)%nat in Hbin. apply IH. lia.
  Qed.

  (* A window that starts at a separator is at most 1, and any other at most K^B. *)
  Lemma separated_windows rest : Forall (fun bin => list_sum bin <= B)%nat rest ->
    left_windows_below 1 (layout [] rest) /\ windows_below (K ^ B) (layout [] rest).
  Proof.
    pose proof (pow_R1_Rle K B HK) as Hbound. destruct separator_cancels as [Hsign Hcancels].
    induction 1 as [| bin rest Hbin _ [Hleft Hall]].
    - split; [apply left_windows_below_nil | apply windows_below_nil]; lra.
    - pose proof (bin_left_windows _ bin Hleft B Hbin) as Hbehind.
      split; [| apply windows_below_cons; [| exact (bin_windows _ bin Hleft Hall Hbin)]];
        apply (left_windows_below_cons (K ^ B)); exact Hbehind || lra.
  Qed.

  (* The layout of a packing has no window above K^B. *)
  Lemma packing_is_fast sizes m : (1 <= m)%nat -> fits sizes m B ->
    exists y, Permutation (items sizes ++ repeat separator (m - 1)) y /\ windows_below (K ^ B) y.
  Proof.
    intros Hm ([| first rest] & <- & Hsizes & Hfit); [now apply Nat.nle_succ_0 in Hm |].
    apply Forall_cons_iff in Hfit as [Hfirst [Hleft Hall]%separated_windows].
    exists (layout first rest). split; [| exact (bin_windows _ first Hleft Hall Hfirst)].
    rewrite <- layout_Permutation. cbn [length]. rewrite Nat.sub_succ, Nat.sub_0_r.
    now apply Permutation_app_tail, Permutation_map.
  Qed.

  (** * If they do not *)

  Lemma bin_is_window bin first rest : In bin (first :: rest) ->
    exists A C, layout first rest = A ++ items bin ++ C.
  Proof.
    intros [-> | (front & back & ->)%in_split]; [now exists [], (layout [] rest) |].
    exists (layout first front ++ [separator]), (layout [] back).
    unfold Bins.layout. now rewrite flat_map_app, <- !app_assoc.
  Qed.

  (* The bins of any order are no packing, so one of them is overfull. *)
  Lemma no_packing_is_slow sizes m y : (1 <= m)%nat -> ~ fits sizes m B ->
    Permutation (items sizes ++ repeat separator (m - 1)) y -> K ^ (B + 1) <= all_windows y.
  Proof.
    intros Hm Hnone Hy. assert (Hsign : nonnegative_entries y).
    { apply (Forall_rearranged _ _ _ Hy), Forall_app. split.
      - apply Forall_map, Forall_forall. intros w _. apply pow_le. lra.
      - apply Forall_repeat, separator_cancels. }
    destruct (order_is_layout _ _ y _ _ Hy) as (first & rest & -> & Hcount & Hsizes).
    destruct (Forall_Exists_dec _ (fun bin => le_dec (list_sum bin) B) (first :: rest))
      as [Hfit | (bin & Hbin & Hfull)%Exists_exists].
    - destruct Hnone. exists (first :: rest). split; [cbn [length]; lia | now split].
    - destruct (bin_is_window bin first rest Hbin) as (A & C & Hsplit). rewrite Hsplit in *.
      apply (Rle_trans _ (whole (items bin))).
      + rewrite whole_items. apply Rle_pow; [exact HK | lia].
      + apply window_le_all_windows; [exact Hsign |]. destruct bin; [cbn in Hfull; lia | easy].
  Qed.
End Reduction.

Theorem minimum_hard_holds : minimum_hard.
Proof.
  intros sizes m B K Hm HK x d. split.
  - intros Hfits. destruct (packing_is_fast K B HK sizes m Hm Hfits) as (y & Hy & Hbelow).
    exists y. split; [exact Hy |]. unfold d. rewrite (len_Permutation x y Hy).
    now apply all_windows_below.
  - intros Hnone y. now apply no_packing_is_slow.
Qed.

(* Bins of items of size 2 have even totals, so two bins of capacity 3 hold at most 4, not 6. *)
Theorem minimum_hard_instance_holds : minimum_hard_instance.
Proof.
  split; [exists [[1; 2]; [3]]%nat; repeat constructor |].
  intros ([| first [| second [| third others]]] & Hcount & Hsizes & Hfit); try easy.
  apply Permutation_sym, (Permutation_repeat 2%nat 3) in Hsizes.
  rewrite !Forall_cons_iff in Hfit. destruct Hfit as (Hfirst & Hsecond & _).
  destruct first as [| u [| v first]]; cbn in Hsizes; rewrite app_nil_r in Hsizes.
  - subst second. cbn in Hsecond. lia.
  - injection Hsizes as _ ->. cbn in Hsecond. lia.
  - injection Hsizes as -> -> _. cbn in Hfirst. lia.
Qed.
