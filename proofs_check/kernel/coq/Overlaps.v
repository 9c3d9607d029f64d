(* Polarisation lowers neither "total" nor "overlaps". Variance.v shows that Var τ is 4 times their
   sum.

   Plan. Go from the middle of the word outwards. When a and b are put around C, each weight of the
   new word is a sum of products of a, b and the weights of C and of its reverse. Some weights come
   in pairs, one read from the left and one from the right. Polarisation spreads (a, b), and sums
   and products of spreading pairs spread. So it spreads every such pair, and the sum of a pair
   never falls.

   Key. A window weighs the product of its letters, and two windows meet if they overlap or touch.
   whole w              the weight of w itself (from Joins.v)
   prefixes w           the weight of all prefixes, the empty one too
   total w              the weight of all windows
   front w              the weight of all pairs of a prefix and a window that meet
   overlaps w           the weight of all ordered pairs of windows that meet
   spreads l r l' r'    from (l, r) to (l', r') the larger member moves right, and neither it nor
                        the sum falls
   grows w w'           all that the induction carries from a word to its polarisation *)

From Coq Require Import List ZArith Reals Lra.
From Pendulum Require Import Statements Basics Joins Polarisation.
Import ListNotations.
Local Open Scope R_scope.

Fixpoint prefixes (w : list R) : R := match w with [] => 1 | c :: A => 1 + c * prefixes A end.
Fixpoint total (w : list R) : R := match w with [] => 0 | c :: A => total A + c * prefixes A end.
Fixpoint front (w : list R) : R :=
  match w with [] => 0 | c :: A => c * prefixes A * (1 + c * prefixes A) + c * front A end.
Fixpoint overlaps (w : list R) : R :=
  match w with [] => 0 | c :: A => overlaps A + (c * prefixes A) ^ 2 + 2 * c * front A end.

Ltac unfold_weights := cbn [app rev whole prefixes total front overlaps].

(** * A letter added at the far end *)

Lemma whole_last w b : whole (w ++ [b]) = b * whole w.
Proof. induction w as [|c w IH]; unfold_weights; rewrite ?IH; ring. Qed.

Lemma whole_rev w : whole (rev w) = whole w.
Proof. induction w as [|c w IH]; unfold_weights; now rewrite ?whole_last, ?IH. Qed.

Lemma prefixes_last w b : prefixes (w ++ [b]) = prefixes w + b * whole w.
Proof. induction w as [|c w IH]; unfold_weights; rewrite ?IH; ring. Qed.

Lemma total_last w b : total (w ++ [b]) = total w + b * prefixes (rev w).
Proof. induction w as [|c w IH]; unfold_weights; rewrite ?IH, ?prefixes_last, ?whole_rev; ring. Qed.

Lemma total_rev w : total (rev w) = total w.
Proof.
  induction w as [|c w IH]; unfold_weights; now rewrite ?total_last, ?IH, ?rev_involutive.
Qed.

Lemma front_last w b : front (w ++ [b]) =
  front w + b * whole w * (1 + IZR (len w) + 2 * total w + b * prefixes (rev w)).
Proof.
  induction w as [|c w IH]; [cbn; ring|]. unfold_weights.
  rewrite IH, !prefixes_last, whole_rev, len_cons, plus_IZR. ring.
Qed.

Lemma overlaps_last w b :
  overlaps (w ++ [b]) = overlaps w + (b * prefixes (rev w)) ^ 2 + 2 * b * front (rev w).
Proof.
  induction w as [|c w IH]; unfold_weights; [ring|].
  rewrite IH, !prefixes_last, !front_last, whole_rev, total_rev, len_rev, rev_involutive. ring.
Qed.

(* The definition reads from the left, but the reverse has the same overlaps. *)
Lemma overlaps_rev w : overlaps (rev w) = overlaps w.
Proof.
  induction w as [|c w IH]; unfold_weights; now rewrite ?overlaps_last, ?IH, ?rev_involutive.
Qed.

Lemma overlaps_zeros n w : overlaps (repeat 0 n ++ w) = overlaps w.
Proof. induction n as [|n IH]; cbn [repeat]; unfold_weights; rewrite ?IH; ring. Qed.

(** * Pairs that spread: an order that sums and products keep *)

Definition spreads (l r l' r' : R) :=
  0 <= l <= r' /\ 0 <= r <= r' /\ 0 <= l' <= r' /\ l + r <= l' + r'.

Lemma spreads_equal c c' : 0 <= c <= c' -> spreads c c c' c'.
Proof. unfold spreads. lra. Qed.

Lemma spreads_add l r l' r' m s m' s' :
  spreads l r l' r' -> spreads m s m' s' -> spreads (l + m) (r + s) (l' + m') (r' + s').
Proof. unfold spreads. lra. Qed.

(* The product of two spreading pairs spreads, since both larger members end up on the right. *)
Lemma spreads_multiply l r l' r' m s m' s' :
  spreads l r l' r' -> spreads m s m' s' -> spreads (l * m) (r * s) (l' * m') (r' * s').
Proof.
  intros (Hl & Hr & Hl' & Sum) (Hm & Hs & Hm' & Sum').
  repeat split; try (apply Rmult_le_pos || apply Rmult_le_compat); try lra.
  (* Summation by parts, once for each pair. *)
  assert (0 <= l' * (m' + s' - m - s)) by (apply Rmult_le_pos; lra).
  destruct (Rle_dec m s).
  - assert (0 <= (r' - l') * (s' - s) /\ 0 <= m * (l' + r' - l - r) /\ 0 <= (s - m) * (r' - r))
      by (repeat split; apply Rmult_le_pos; lra). lra.
  - assert (0 <= (r' - l') * (s' - m) /\ 0 <= s * (l' + r' - l - r) /\ 0 <= (m - s) * (r' - l))
      by (repeat split; apply Rmult_le_pos; lra). lra.
Qed.

(** * Polarisation, from the inside out *)

Lemma prefixes_ends a C b : prefixes (a :: C ++ [b]) = 1 + (a * prefixes C + a * b * whole C).
Proof. unfold_weights. rewrite prefixes_last. ring. Qed.

Lemma total_ends a C b :
  total (a :: C ++ [b]) = total C + a * prefixes C + b * prefixes (rev C) + a * b * whole C.
Proof. unfold_weights. rewrite total_last, prefixes_last. ring. Qed.

(* The factor of the weight of a C b in its "front". It is the same from both ends. *)
Definition across a C b := 1 + IZR (len C) + total C + total (a :: C ++ [b]).

Lemma front_ends a C b : front (a :: C ++ [b]) =
  (a * prefixes C + a * b * whole C) * (1 + a * prefixes C) + a * front C +
  a * b * whole C * across a C b.
Proof.
  unfold across. rewrite total_ends. unfold_weights. rewrite front_last, prefixes_last. ring.
Qed.

Lemma across_rev a C b : across b (rev C) a = across a C b.
Proof. unfold across. now rewrite <- rev_ends, !total_rev, len_rev. Qed.

(* Every term is a sum of a pair, or has a factor that polarisation keeps. *)
Lemma overlaps_ends a C b : overlaps (a :: C ++ [b]) =
  overlaps C + (a * prefixes C * (a * prefixes C) + b * prefixes (rev C) * (b * prefixes (rev C))) +
  2 * (a * front C + b * front (rev C)) + 2 * (a * b * whole C * across a C b) -
  (a * b * whole C) ^ 2.
Proof.
  unfold across. rewrite total_ends. unfold_weights.
  rewrite overlaps_last, front_last, prefixes_last. ring.
Qed.

Record grows (w w' : list R) : Prop := {
  same_length : len w' = len w;
  same_whole : 0 <= whole w /\ whole w' = whole w;
  prefixes_spread : spreads (prefixes w) (prefixes (rev w)) (prefixes w') (prefixes (rev w'));
  total_grows : 0 <= total w <= total w';
  front_spreads : spreads (front w) (front (rev w)) (front w') (front (rev w'));
  overlaps_grow : overlaps w <= overlaps w' }.

(* The step: the outer letters spread and keep their product. *)
Lemma grows_ends a b a' b' C C' : spreads a b a' b' -> a' * b' = a * b -> grows C C' ->
  grows (a :: C ++ [b]) (a' :: C' ++ [b']).
Proof.
  intros Ends Product [Length [Positive Whole] Prefixes Total Front Overlaps].
  pose proof (spreads_multiply _ _ _ _ _ _ _ _ Ends Prefixes) as New.
  pose proof (spreads_multiply _ _ _ _ _ _ _ _ Ends Front) as NewFront.
  pose proof (spreads_multiply _ _ _ _ _ _ _ _ New New) as NewSquared.
  assert (Weight : 0 <= a * b * whole C) by (repeat apply Rmult_le_pos; red in Ends; lra).
  assert (Total' : 0 <= total (a :: C ++ [b]) <= total (a' :: C' ++ [b'])).
  { rewrite !total_ends, Product, Whole. red in New. lra. }
  assert (Across : 0 <= a * b * whole C * across a C b <= a * b * whole C * across a' C' b').
  { pose proof (IZR_le _ _ (len_nonneg C)). unfold across. rewrite Length.
    split; [apply Rmult_le_pos|apply Rmult_le_compat_l]; lra. }
  assert (One : 0 <= 1 <= 1) by lra.
  split; rewrite ?rev_ends, ?prefixes_ends, ?front_ends, ?overlaps_ends, ?across_rev, ?whole_rev,
    ?(Rmult_comm b a), ?(Rmult_comm b' a'), ?Product, ?Whole;
    auto 7 using spreads_equal, spreads_add, spreads_multiply, Rle_refl.
  - now rewrite !len_cons, !len_app, Length.
  - unfold_weights. rewrite !whole_last, <- !Rmult_assoc, Product, Whole. lra.
  - red in NewFront, NewSquared. lra.
Qed.

(* Both keeping and exchanging the outer letters spread them. *)
Lemma polarisation_grows w w' : polarises w w' -> Forall (Rle 0) w -> grows w w'.
Proof.
  induction 1 as [|c| |]; intro Letters.
  - split; unfold spreads; cbn; reflexivity || lra.
  - apply Forall_inv in Letters. split; unfold spreads; cbn; reflexivity || nra.
  - apply Forall_ends in Letters. apply grows_ends; [unfold spreads; lra|ring|tauto].
  - apply Forall_ends in Letters. apply grows_ends; [unfold spreads; lra|ring|tauto].
Qed.
