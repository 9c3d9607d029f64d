(* Proposition 13: an optimum is a pendulum extreme point, provided that there is an optimum.

   Plan. Eτ is strictly convex, so a maximiser over C is an extreme point of the hull. By hypothesis
   its pendulum is one too, and so lies in C; by Theorem 4 it is no faster. If C is compact, a
   maximising sequence has a limit in C, which is a maximiser because Eτ is continuous. Without some
   such hypothesis the proposition fails, already for d = 1.

   Key.
   hull, ext   the convex hull and its extreme points (from Statements.v)
   Un_cv u l   the sequence u converges to l (from Coq's library)
   RinvN n     1/(n + 1) (from Coq's library) *)

From Coq Require Import List Permutation ZArith Reals Lia Lra ClassicalEpsilon.
From Pendulum Require Import Statements Basics Arrangement Chain Main Convexity.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * A maximiser is an extreme point, by strict convexity *)

Section Hull.
  Variables (d : Z) (C : list R -> Prop).
  Hypothesis HC : forall p, C p -> len p = d /\ upper_half p.

  Lemma hull_domain p : hull C p -> len p = d /\ upper_half p.
  Proof.
    induction 1 as [p Hp | t p q Ht _ [Hlp Hp] _ [Hlq Hq]]; [auto |].
    rewrite len_mix. split; [exact Hlp | apply upper_half_mix; congruence].
  Qed.

  (* By convexity, a bound on Eτ over C holds over its hull. *)
  Lemma hull_bounded bound p : (forall q, C q -> mean q <= bound) -> hull C p -> mean p <= bound.
  Proof.
    intros Hbound. induction 1 as [p Hp | t p q Ht Hp IHp Hq IHq]; [auto |].
    destruct (hull_domain p Hp), (hull_domain q Hq).
    apply (Rle_trans _ ((1 - t) * mean p + t * mean q)); [apply mean_convex; congruence | nra].
  Qed.

  (* An extreme point of the hull is a point of C. *)
  Lemma ext_inside e : ext C e -> C e.
  Proof.
    intros He. induction (proj1 He) as [p Hp | t p q Ht Hp IHp Hq IHq]; [exact Hp |].
    destruct (hull_domain p Hp), (hull_domain q Hq).
    assert (t = 0 \/ t = 1 \/ 0 < t < 1) as [-> | [-> | Hinside]] by lra.
    - rewrite mix_0 in *. auto.
    - rewrite mix_1 in * by congruence. auto.
    - destruct (proj2 He t p q Hinside Hp Hq eq_refl). rewrite mix_same in *. auto.
  Qed.

  (* A point inside a segment is faster than one of its ends, so it is no maximiser. *)
  Lemma maximiser_ext e : maximiser C mean e -> ext C e.
  Proof.
    intros [He Hbest]. split; [now apply hull_point |]. intros t p q Ht Hp Hq ->.
    apply NNPP. intros Hdiffer. destruct (hull_domain p Hp), (hull_domain q Hq).
    pose proof (hull_bounded _ p Hbest Hp). pose proof (hull_bounded _ q Hbest Hq).
    assert (mean (mix t p q) < (1 - t) * mean p + t * mean q); [| nra].
    apply mean_strictly_convex; congruence || lra.
  Qed.
End Hull.

(* The pendulum of a maximiser is a maximiser and an extreme point. *)
Lemma maximiser_concludes d C p : hypotheses_13 d C -> maximiser C mean p -> conclusion_13 C.
Proof.
  intros [HC Hclosed] Hp. pose proof (maximiser_ext d C HC p Hp) as Hext. destruct Hp as [Hp Hbest].
  exists p. split; [exact Hext |]. split; [apply (ext_inside d C HC), Hclosed, Hext |].
  intros q Hq. apply (Rle_trans _ _ _ (Hbest q Hq)), mean_le_pend; [| reflexivity].
  now apply upper_half_weaken, HC.
Qed.

(** * A compact set has a maximiser, by continuity *)

Lemma inverse_converges u l : l <> 0 -> Un_cv u l -> Un_cv (fun n => / u n) (/ l).
Proof.
  intros Hl. apply (continuity_seq (/ id)%F), continuity_pt_inv; [| exact Hl].
  apply derivable_continuous_pt, derivable_pt_id.
Qed.

Lemma sum_converges a b (f : nat -> Z -> R) g :
  (forall i, Un_cv (fun n => f n i) (g i)) -> Un_cv (fun n => sum a b (f n)) (sum a b g).
Proof.
  intros H. unfold sum. induction (range a b); [apply (constant_converges 0) | now apply CV_plus].
Qed.

Lemma product_converges a b (f : nat -> Z -> R) g :
  (forall i, Un_cv (fun n => f n i) (g i)) -> Un_cv (fun n => product a b (f n)) (product a b g).
Proof.
  intros H. unfold product.
  induction (range a b); [apply (constant_converges 1) | now apply CV_mult].
Qed.

(* Eτ is a polynomial in the odds, and they are continuous below 1. *)
Lemma mean_continuous (u : nat -> list R) p :
  (forall n, len (u n) = len p /\ probabilities_or_0 (u n)) -> probabilities_or_0 p ->
  (forall i, Un_cv (fun n => entry (u n) i) (entry p i)) -> Un_cv (fun n => mean (u n)) (mean p).
Proof.
  intros Hu Hp Hlimit.
  set (formula (q : list R) := IZR (len p) + 1 + 2 * sum 1 (len p) (ending (odds q))).
  assert (Hformula : forall q, len q = len p /\ probabilities_or_0 q -> formula q = mean q).
  { intros q [Hlen Hq]. now rewrite proposition_5_holds, all_windows_by_end, len_odds, Hlen. }
  rewrite <- Hformula by auto. apply (Un_cv_ext (fun n => formula (u n))); [auto |].
  apply CV_plus, CV_mult; try apply constant_converges.
  apply sum_converges. intros k. apply sum_converges. intros i. apply product_converges. intros j.
  rewrite entry_odds. eapply Un_cv_ext; [intros n; symmetry; apply entry_odds |].
  apply CV_mult, inverse_converges, CV_minus; auto using constant_converges.
  destruct (probability_at p j Hp). lra.
Qed.

Lemma mean_positive p : probabilities_or_0 p -> 0 < mean p.
Proof.
  intros Hp. rewrite (mean_crossings p Hp). pose proof (crossings_nonneg p 1 Hp). lra.
Qed.

(* A function that is bounded above comes within 1/(n + 1) of its supremum. *)
Lemma maximising_sequence (C : list R -> Prop) (f : list R -> R) :
  (exists p, C p) -> (forall p, C p -> f p <= 0) ->
  exists u, forall n, C (u n) /\ forall q, C q -> f q <= f (u n) + RinvN n.
Proof.
  intros [p Hp] Hbounded.
  destruct (completeness (fun v => exists q, C q /\ v = f q)) as (top & Hupper & Hleast).
  { exists 0. intros v (q & Hq & ->). auto. }
  { eauto. }
  apply (choice (fun n r => C r /\ forall q, C q -> f q <= f r + RinvN n)). intros n.
  assert (exists r, C r /\ top - RinvN n < f r) as (r & Hr & Hclose).
  { apply NNPP. intros Hnone. pose proof (cond_pos (RinvN n)). enough (top <= top - RinvN n) by lra.
    apply Hleast. intros v (q & Hq & ->). apply Rnot_lt_le. eauto. }
  exists r. split; [exact Hr |]. intros q Hq. enough (f q <= top) by lra. apply Hupper. eauto.
Qed.

Lemma subsequence_converges (pick : nat -> nat) u l :
  (forall n, (pick n < pick (S n))%nat) -> Un_cv u l -> Un_cv (fun n => u (pick n)) l.
Proof.
  intros Hpick Hu e He. destruct (Hu e He) as [N HN]. exists N. intros n Hn. apply HN.
  enough (n <= pick n)%nat by lia. clear Hn. induction n; [| specialize (Hpick n)]; lia.
Qed.

(* It maximises -1/Eτ, which is bounded above from the outset. *)
Lemma compact_maximiser d (C : list R -> Prop) : (forall p, C p -> len p = d /\ upper_half p) ->
  compact_set C -> (exists p, C p) -> exists p, maximiser C mean p.
Proof.
  intros HC Hcompact Hsome.
  assert (Hprob : forall p, C p -> probabilities_or_0 p).
  { intros p Hp. now apply upper_half_weaken, HC. }
  pose proof (fun p Hp => mean_positive p (Hprob p Hp)) as Hpos.
  destruct (maximising_sequence C (fun p => - / mean p) Hsome) as [u Hu].
  { intros p Hp%Hpos%Rinv_0_lt_compat. lra. }
  destruct (Hcompact u (fun n => proj1 (Hu n))) as (pick & p & Hpick & Hp & Hlimit).
  exists p. split; [exact Hp |]. intros q Hq.
  assert (Hinverse : - / mean q <= - / mean p + 0).
  { apply (Rle_cv_lim (fun n => proj2 (Hu (pick n)) q Hq) (constant_converges _)).
    apply CV_plus; [| exact (subsequence_converges pick _ _ Hpick RinvN_cv)].
    apply CV_opp, inverse_converges; [now apply Rgt_not_eq, Hpos |].
    apply mean_continuous; auto. intros n. destruct (Hu (pick n)) as [Hn _].
    rewrite (proj1 (HC _ Hn)), (proj1 (HC _ Hp)). auto. }
  apply Rnot_lt_le. intros Hlt. apply Rinv_lt_contravar in Hlt; [lra |].
  auto using Rmult_lt_0_compat.
Qed.

Theorem proposition_13_holds : proposition_13.
Proof.
  intros d C H. split.
  - intros [p Hp]. exact (maximiser_concludes d C p H Hp).
  - intros Hcompact Hsome. destruct (compact_maximiser d C (proj1 H) Hcompact Hsome) as [p Hp].
    exact (maximiser_concludes d C p H Hp).
Qed.

(** * As printed it fails for d = 1 and C = [1/2, 3/4), where no optimum exists *)

Lemma mean_singleton v : 0 <= v < 1 -> mean [v] = 2 * / (1 - v).
Proof.
  intros Hv. rewrite proposition_5_holds by (apply Forall_cons; auto).
  unfold all_windows, J. change (len _) with 1%Z. rewrite !sum_one, product_one. cbn. field. lra.
Qed.

Theorem proposition_13_false_as_printed_holds : proposition_13_false_as_printed.
Proof.
  set (C p := exists v, p = [v] /\ 1 / 2 <= v < 3 / 4). exists 1%Z, C.
  assert (HC : forall p, C p -> len p = 1%Z /\ upper_half p).
  { intros p (v & -> & Hv). repeat (apply Forall_cons || apply Forall_nil || split); lra. }
  split; [split; [exact HC |] | split].
  - intros e He. destruct (ext_inside 1 C HC e He) as (v & -> & _).
    now rewrite (Permutation_length_1_inv (pend_Permutation [v])).
  - exists [1 / 2], (1 / 2). split; [reflexivity | lra].
  - intros (e & _ & (v & -> & Hv) & Hbest). set (w := (v + 3 / 4) / 2).
    assert (Hw : v < w < 3 / 4) by (unfold w; lra).
    assert (Hle : mean [w] <= mean [v]) by (apply Hbest; exists w; split; [reflexivity | lra]).
    rewrite !mean_singleton in Hle by lra.
    assert (/ (1 - v) < / (1 - w)) by (apply Rinv_lt_contravar; nra). lra.
Qed.
