(* Bounds on the mean and the variance of τ, and what a wall does to them. A wall is an entry whose
   odds are 0 or tiny.

   Plan. By Variance.v, both are polynomials in the odds, with no negative coefficient, and obey
   recursions in the first entry. Each fact here is an induction along these recursions. A zero
   cuts every window through it, so both moments add up across it. A polynomial f with no negative
   coefficient has f(e) - f(0) <= e (f(1) - f(0)) for 0 <= e <= 1, so a tiny wall is nearly a zero.

   Key.
   mean_of x, variance_of x   Eτ and Var τ for the walk whose odds are x
   near e a0 a a1             a0, a and a1 behave as f(0), f(e) and f(1) above
   near_vectors e x0 x x1     so do the entries of three vectors, at each position
   whole, prefixes, total, front and overlaps are those of Joins.v and Overlaps.v. *)

From Coq Require Import List ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Chain Joins Overlaps Variance.
Import ListNotations.
Local Open Scope R_scope.

Definition mean_of (x : list R) := IZR (len x) + 1 + 2 * total x.
Definition variance_of (x : list R) := 4 * (total x + overlaps x).

Lemma total_is_all_windows x : prefixes x = 1 + left_windows x /\ total x = all_windows x.
Proof.
  induction x as [| v x [Hprefixes Htotal]]; unfold_weights; autorewrite with windows;
    rewrite ?Hprefixes, ?Htotal; split; ring.
Qed.

Lemma moments_with_odds x : nonnegative_entries x ->
  mean (with_odds x) = mean_of x /\ variance (with_odds x) = variance_of x.
Proof.
  intros Hx. pose proof (with_odds_probabilities x Hx) as Hp.
  rewrite variance_closed_form, proposition_5_holds, <- len_odds, odds_with_odds by assumption.
  unfold mean_of, variance_of. rewrite (proj2 (total_is_all_windows x)). split; ring.
Qed.

(** * Bounds *)

(* The pairs that meet are some of all the pairs. *)
Lemma weights_bounded x : nonnegative_entries x ->
  0 <= whole x <= prefixes x /\ 0 <= total x /\
  0 <= front x <= prefixes x * total x /\ 0 <= overlaps x <= total x ^ 2.
Proof.
  induction 1 as [| v x Hv _ (Hwhole & Htotal & Hfront & Hoverlaps)]; unfold_weights; [lra |].
  assert (0 <= v * whole x <= v * prefixes x) by (split; nra).
  assert (0 <= v * front x <= v * prefixes x * total x) by (split; nra).
  repeat split; nra.
Qed.

Lemma variance_le_mean_squared x : nonnegative_entries x -> 0 <= variance_of x <= mean_of x ^ 2.
Proof.
  intros (_ & Htotal & _ & Hoverlaps)%weights_bounded. pose proof (IZR_le _ _ (len_nonneg x)).
  unfold mean_of, variance_of. split; nra.
Qed.

Lemma mean_of_at_least_1 x : nonnegative_entries x -> 1 <= mean_of x.
Proof.
  intros (_ & Htotal & _)%weights_bounded. pose proof (IZR_le _ _ (len_nonneg x)).
  unfold mean_of. lra.
Qed.

(* The whole line is a window, and it meets itself. *)
Lemma moments_above_whole x : nonnegative_entries x -> x <> [] ->
  2 * whole x <= mean_of x /\ 4 * whole x ^ 2 <= variance_of x.
Proof.
  intros Hx Hsome. pose proof (IZR_le _ _ (len_nonneg x)). unfold mean_of, variance_of.
  destruct Hx as [| v x Hv (Hwhole & Htotal & Hfront & Hoverlaps)%weights_bounded]; [easy |].
  unfold_weights. assert (0 <= v * whole x <= v * prefixes x) by (split; nra). split; nra.
Qed.

(* If all odds are at least K, every other window is at most the whole line's, divided by K. *)
Lemma mean_near_whole K x : 1 <= K -> Forall (Rle K) x ->
  K * (mean_of x - 2 * whole x) <= (IZR (len x) + 1) ^ 2 * whole x.
Proof.
  intros HK Hx. enough (1 <= whole x /\ K * (prefixes x - whole x) <= IZR (len x) * whole x /\
    K * (mean_of x - 2 * whole x) <= (IZR (len x) + 1) ^ 2 * whole x) by tauto.
  unfold mean_of. induction Hx as [| v x Hv _ (Hwhole & Hprefixes & Hmean)]; unfold_weights;
    autorewrite with len; [lra |].
  rewrite plus_IZR. apply (Rmult_le_compat_l v) in Hprefixes; [| lra].
  assert (K <= K * whole x <= v * whole x) by (split; nra).
  assert ((IZR (len x) + 1) ^ 2 * whole x <= (IZR (len x) + 1) ^ 2 * (v * whole x)).
  { apply Rmult_le_compat_l; [apply pow2_ge_0 | nra]. }
  lra.
Qed.

(** * A zero *)

Lemma moments_across_zero A B :
  mean_of (A ++ 0 :: B) = mean_of A + mean_of B /\
  variance_of (A ++ 0 :: B) = variance_of A + variance_of B.
Proof.
  assert (prefixes (A ++ 0 :: B) = prefixes A /\ front (A ++ 0 :: B) = front A /\
    total (A ++ 0 :: B) = total A + total B /\ overlaps (A ++ 0 :: B) = overlaps A + overlaps B)
    as (_ & _ & Htotal & Hoverlaps).
  { induction A as [| v A (Hprefixes & Hfront & Htotal & Hoverlaps)]; unfold_weights;
      rewrite ?Hprefixes, ?Hfront; repeat split; lra. }
  unfold mean_of, variance_of. rewrite len_app, len_cons, !plus_IZR. lra.
Qed.

(** * A tiny wall *)

Section Near.
  Variable e : R.

  Definition near (a0 a a1 : R) := 0 <= a0 <= a /\ a <= a1 /\ a - a0 <= e * (a1 - a0).

  Lemma near_constant c : 0 <= c -> near c c c.
  Proof. unfold near. lra. Qed.

  Lemma near_add a0 a a1 b0 b b1 : near a0 a a1 -> near b0 b b1 -> near (a0 + b0) (a + b) (a1 + b1).
  Proof. unfold near. lra. Qed.

  Lemma near_multiply a0 a a1 b0 b b1 :
    near a0 a a1 -> near b0 b b1 -> near (a0 * b0) (a * b) (a1 * b1).
  Proof.
    intros (Ha0 & Ha1 & Ha) (Hb0 & Hb1 & Hb).
    repeat split; try (apply Rmult_le_pos || apply Rmult_le_compat); try lra.
    assert ((a - a0) * b <= e * (a1 - a0) * b1) by (apply Rmult_le_compat; lra).
    assert (a0 * (b - b0) <= a0 * (e * (b1 - b0))) by (apply Rmult_le_compat_l; lra). lra.
  Qed.

  Inductive near_vectors : list R -> list R -> list R -> Prop :=
  | near_nil : near_vectors [] [] []
  | near_cons v0 v v1 x0 x x1 :
      near v0 v v1 -> near_vectors x0 x x1 -> near_vectors (v0 :: x0) (v :: x) (v1 :: x1).

  (* Follows the sums and products of a polynomial down to its constants and known parts. *)
  Local Ltac by_terms :=
    repeat (assumption || simple apply near_add || simple apply near_multiply);
    apply near_constant; lra.

  Lemma near_moments x0 x x1 : near_vectors x0 x x1 ->
    near (mean_of x0) (mean_of x) (mean_of x1) /\
    near (variance_of x0) (variance_of x) (variance_of x1).
  Proof.
    intros Hx. set (holds (f : list R -> R) := near (f x0) (f x) (f x1)).
    assert (holds (fun w => IZR (len w)) /\ holds prefixes /\ holds front /\ holds total /\
      holds overlaps) as (Hlen & _ & _ & Htotal & Hoverlaps); subst holds; cbv beta in *.
    - induction Hx as [| v0 v v1 x0 x x1 Hv _ (Hlen & Hprefixes & Hfront & Htotal & Hoverlaps)];
        unfold_weights; cbn [pow]; rewrite ?len_nil, ?len_cons, ?plus_IZR;
        repeat (simple apply conj); by_terms.
    - unfold mean_of, variance_of. split; by_terms.
  Qed.
End Near.
