(* Polarisation lowers no tail P(τ > t), so the pendulum has the largest. *)

From Coq Require Import List Permutation ZArith Reals Lra.
From Pendulum Require Import Statements Arrangement Chain PowerSeries Runs Law Polarisation.
Import ListNotations.
Local Open Scope R_scope.
Local Open Scope series_scope.

(* It is 0 for a word of at most one letter, where the induction below ends. *)
Definition skew (C : list R) := F (tl C) - F (tl (rev C)).

Lemma z_skew C : z * skew C = u * (G (rev C) - G C).
Proof.
  transitivity (F C - u * G C - (F (rev C) - u * G (rev C))); [|rewrite F_rev; ring].
  rewrite (F_tail C), (F_tail (rev C)). unfold skew. ring.
Qed.

Lemma skew_ends a C b : skew (a :: C ++ [b]) = u * (#b * G (rev C) - #a * G C).
Proof. unfold skew. rewrite rev_ends. cbn [tl]. rewrite F_around, F_split. word_ring. Qed.

Lemma regroup A (a : R) C b B : rev A ++ (a :: C ++ [b]) ++ B = rev (a :: A) ++ C ++ b :: B.
Proof. cbn [rev app]. now rewrite <- !app_assoc. Qed.

Lemma outside_over w A a C b B : letters w -> w = rev (a :: A) ++ C ++ b :: B ->
  over (F A * G B) (F w) /\ over (G A * F B) (F w).
Proof.
  intros Letters ->. split.
  - generalize (ends_over A a (C ++ [b]) B). rewrite <- regroup in *. auto.
  - replace (G A * F B) with (F B * G A) by ring.
    cbn [rev] in *. rewrite <- app_assoc in *. now apply (ends_over_rev A (a :: C)).
Qed.

(* The induction runs from the outside of w to its middle C. The outer pairs that are out of order
   add up in L, and those in order in R = L + F A G B - G A F B. *)
Lemma polarisation_gain w C C' : letters w -> polarises C C' -> letters C' ->
  forall A B L, w = rev A ++ C ++ B -> over L (F w) -> over (L + F A * G B - G A * F B) (F w) ->
  exists gain, over gain (F w * F C') /\ F (rev A ++ C' ++ B) = F w - L * skew C' + u * gain.
Proof.
  intro Letters.
  induction 1 as [|c|a b C C' Order _ IH|a b C C' Order _ IH]; intros Inside A B L Word Left Right.
  1, 2: exists 0; split; [apply over_zero|rewrite Word; unfold skew; cbn [rev app tl]; ring].
  all: rewrite regroup in *; destruct (outside_over _ _ _ _ _ _ Letters Word) as [HX HY];
    pose proof (F_inside_over _ _ _ Inside) as HF; pose proof (G_inside_over _ _ _ Inside) as HG;
    apply Forall_ends in Inside as (Ha & Inside & Hb); rewrite skew_ends;
    set (R := L + F A * G B - G A * F B) in Right.
  - assert (0 <= b - a)%R by lra.
    destruct (IH Inside (a :: A) (b :: B) (z * (#a * L)) Word) as (gain & Gain & ->).
    + auto with series.
    + replace (_ - _) with (z * (#a * R + #(b - a) * (F A * G B))) by (unfold R; word_ring).
      auto with series.
    + exists (gain + #(b - a) * (L * G (rev C'))). split.
      * apply over_add; [apply (over_chain _ _ _ Gain)|]; auto with series.
      * replace (z * (#a * L) * skew C') with (#a * L * (z * skew C')) by ring.
        rewrite z_skew. series_ring.
  - assert (0 <= a - b)%R by lra. set (L' := #b * L + #(a - b) * (G A * F B)).
    destruct (IH Inside (a :: A) (b :: B) (z * L') Word) as (gain & Gain & Inner).
    + unfold L'. auto with series.
    + replace (_ - _) with (z * (#b * R)) by (unfold R, L'; word_ring). auto with series.
    + exists (gain + #(a - b) * (R * G (rev C'))). split.
      * apply over_add; [apply (over_chain _ _ _ Gain)|]; auto with series.
      * cbn [rev] in *. rewrite <- app_assoc in *. cbn [app] in *. rewrite F_exchange, Inner.
        replace (z * L' * skew C') with (L' * (z * skew C')) by ring.
        rewrite z_skew. unfold R, L'. series_ring.
Qed.

Lemma polarisation_raises_F w w' : letters w -> polarises w w' ->
  exists ratio, nonnegative ratio /\ F w' = F w + u * (ratio * (F w * F w')).
Proof.
  intros Letters Polarises.
  destruct (polarisation_gain w w w') with (A := @nil R) (B := @nil R) (L := 0)
    as (gain & (ratio & Ratio & ->) & Gain); auto using over_zero.
  - now rewrite <- (polarises_Permutation _ _ Polarises).
  - now rewrite app_nil_r.
  - replace (_ - _) with 0 by word_ring. apply over_zero.
  - exists ratio. split; [exact Ratio|]. cbn [rev app] in Gain. rewrite app_nil_r in Gain.
    rewrite Gain at 1. ring.
Qed.

Local Close Scope series_scope.

Theorem sigma_lowers_no_tail p l t : probabilities_or_0 p -> (l <= len p)%Z ->
  tail p t 0 <= tail (sigma l p) t 0.
Proof.
  intros Hp Hl. destruct (sigma_polarises_odds p l Hp Hl) as (n & Letters & Polarises).
  destruct (polarisation_raises_F _ _ Letters Polarises) as (ratio & Ratio & Gain).
  rewrite !F_zeros in Gain. change (tails p 0 t <= tails (sigma l p) 0 t).
  rewrite (tails_difference p (sigma l p) ratio Hp (sigma_Permutation l p Hl) Gain).
  rewrite <- (Rplus_0_r (tails p 0 t)) at 1. apply Rplus_le_compat_l.
  apply nonnegative_multiply; auto using nonnegative_y_power with series.
Qed.

Theorem tail_dominance_holds : tail_dominance.
Proof.
  intros p q t. apply (pend_maximises (fun r => tail r t 0)); intros.
  - now apply law_mirror_holds.
  - now apply sigma_lowers_no_tail.
Qed.
