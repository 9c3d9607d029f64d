(* Polarising a word sorts each pair of mirror positions, smaller letter first. What neither
   polarisation nor the mirror lowers is largest at the pendulum.

   Plan. Polarisation is defined from the outside in, one pair at a time, which suits the inductions
   of Dominance.v and Overlaps.v. σ_l reflects in an axis left of the middle. With d - l zeros in
   front, that axis is the middle, and the zeros stay where they are, so σ_l is a polarisation. By
   Lemma 12, mirrors and σ_l lead from any order to the pendulum.

   Key.
   polarises w w'   w' is the polarisation of w
   a :: C ++ [b]    the word with the outer letters a and b around C *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Sorting Chain.
Import ListNotations.
Local Open Scope R_scope.

Inductive polarises : list R -> list R -> Prop :=
| polarise_nil : polarises [] []
| polarise_one c : polarises [c] [c]
| polarise_keep a b C C' : a <= b -> polarises C C' -> polarises (a :: C ++ [b]) (a :: C' ++ [b])
| polarise_swap a b C C' : b <= a -> polarises C C' -> polarises (a :: C ++ [b]) (b :: C' ++ [a]).

Lemma polarises_Permutation w w' : polarises w w' -> Permutation w w'.
Proof.
  induction 1 as [| |a b C C' _ _ IH|a b C C' _ _ IH]; rewrite ?IH; try reflexivity.
  rewrite <- !Permutation_cons_append. apply perm_swap.
Qed.

Lemma Forall_ends (P : R -> Prop) a C b : Forall P (a :: C ++ [b]) -> P a /\ Forall P C /\ P b.
Proof. rewrite Forall_cons_iff, Forall_app, Forall_cons_iff. tauto. Qed.

Lemma rev_ends (a : R) C b : rev (a :: C ++ [b]) = b :: rev C ++ [a].
Proof. cbn [rev]. now rewrite rev_unit. Qed.

(* The odds increase with p, so they are sorted alike. *)
Lemma polarises_odds p q : polarises p q -> probabilities_or_0 p -> polarises (odds p) (odds q).
Proof.
  unfold odds. induction 1; [constructor..| |]; intros (? & ? & ?)%Forall_ends;
    cbn [map]; rewrite !map_app; constructor; auto; apply odds_increasing; lra.
Qed.

(* Polarisation, position by position; n only bounds the length. *)
Lemma polarises_range (f g : Z -> R) l n : forall i, (l + 2 - 2 * i <= Z.of_nat n)%Z ->
  (forall k, (i <= k)%Z -> (2 * k <= l + 1)%Z -> let m := (l + 1 - k)%Z in
     f k <= f m /\ g k = f k /\ g m = f m \/ f m <= f k /\ g k = f m /\ g m = f k) ->
  polarises (map f (range i (l + 1 - i))) (map g (range i (l + 1 - i))).
Proof.
  induction n as [|n IH]; intros i Short Sorted; [rewrite range_empty by lia; constructor|].
  destruct (Z.lt_trichotomy (l + 1 - i) i) as [Empty|[Middle|Long]].
  - rewrite range_empty by lia. constructor.
  - specialize (Sorted i ltac:(lia) ltac:(lia)). rewrite Middle in *. rewrite range_one. cbn [map].
    destruct Sorted as [(_ & -> & _)|(_ & -> & _)]; constructor.
  - rewrite range_first, range_last by lia. cbn [map]. rewrite !map_app. cbn [map].
    replace (l + 1 - i - 1)%Z with (l + 1 - (i + 1))%Z by lia.
    destruct (Sorted i) as [(? & -> & ->)|(? & -> & ->)]; [lia..| |];
      (constructor; [assumption|]); apply IH; intros; try apply Sorted; lia.
Qed.

Lemma padded_range x n : map (entry x) (range (1 - Z.of_nat n) (len x)) = repeat 0 n ++ x.
Proof.
  induction n as [|n IH]; [apply tabulate_entry|]. pose proof (len_nonneg x).
  rewrite range_first by lia. cbn [map repeat app]. rewrite entry_outside, <- IH by lia.
  do 3 f_equal. lia.
Qed.

(* With d - l zeros in front, the axis of σ_l is the middle of the word. *)
Lemma sigma_polarises x l : Forall (Rle 0) x -> (l <= len x)%Z ->
  exists n, polarises (repeat 0 n ++ x) (repeat 0 n ++ sigma l x).
Proof.
  intros Hx Hl. exists (Z.to_nat (len x - l)). rewrite <- !padded_range, len_sigma.
  set (i := (1 - _)%Z). replace (len x) with (l + 1 - i)%Z by lia.
  apply (polarises_range _ _ l (Z.to_nat (l + 2 - 2 * i))); [lia|]. intros k Hk Half m.
  destruct (Z_lt_le_dec k 1) as [Pad|Inside].
  - left. rewrite !(entry_outside _ k), entry_sigma_beyond by lia. repeat split.
    now apply entry_nonneg.
  - rewrite entry_sigma_left, (entry_sigma_right l x m) by lia.
    replace (l + 1 - m)%Z with k by lia. fold m. unfold Rmin, Rmax. repeat destruct Rle_dec; lra.
Qed.

Lemma odds_zeros n p : odds (repeat 0 n ++ p) = repeat 0 n ++ odds p.
Proof.
  induction n as [|n IH]; [reflexivity|]. cbn [repeat app]. rewrite <- IH. cbn. f_equal. lra.
Qed.

(* The form in which Dominance.v and Variance.v use it. *)
Lemma sigma_polarises_odds p l : probabilities_or_0 p -> (l <= len p)%Z -> exists n,
  Forall (Rle 0) (repeat 0 n ++ odds p) /\
  polarises (repeat 0 n ++ odds p) (repeat 0 n ++ odds (sigma l p)).
Proof.
  intros Hp Hl. destruct (sigma_polarises p l) as [n Polarises]; [|exact Hl|].
  { revert Hp. apply Forall_impl. tauto. }
  assert (Padded : probabilities_or_0 (repeat 0 n ++ p)).
  { apply Forall_app. split; [|exact Hp]. apply Forall_repeat. lra. }
  exists n. rewrite <- !odds_zeros. split; [now apply odds_nonneg|now apply polarises_odds].
Qed.

(* If the mirror keeps f and no σ_l lowers it, then the pendulum maximises f. *)
Lemma pend_maximises (f : list R -> R) :
  (forall p, probabilities p -> f (mirror p) = f p) ->
  (forall p l, probabilities_or_0 p -> (l <= len p)%Z -> f p <= f (sigma l p)) ->
  forall p q, probabilities p -> Permutation p q -> f q <= f (pend p).
Proof.
  intros Mirror Sigma p q Hp Order. apply (Forall_rearranged _ _ _ Order) in Hp.
  rewrite (pend_rearranged p q Order).
  apply (pend_respects (fun a b => probabilities a -> probabilities b /\ f a <= f b)); auto.
  - split; [assumption|lra].
  - intros a b c First Second Ha. destruct (First Ha) as [[]%Second]. split; [assumption|lra].
  - intros a Ha. rewrite Mirror by exact Ha. split; [|lra].
    exact (Forall_rearranged _ _ _ (mirror_Permutation a) Ha).
  - intros l a Hl Ha. split; [|auto using probabilities_weaken].
    exact (Forall_rearranged _ _ _ (sigma_Permutation l a Hl) Ha).
Qed.
