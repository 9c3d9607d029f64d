(* The pendulum has the largest tail P(τ > t), at every t. docs/dominance.md tells the whole proof.

   Plan. It is enough that polarising a word w to w' lowers no tail (Polarisation.v). The tails of
   the two differ by a nonnegative series times (F w' - F w) / (u F w F w') (Law.v), so we need that
   this quotient has no negative coefficient. Exchanging one pair of letters changes F by terms of
   both signs. An induction from the outside of w to its middle carries the negative terms inwards,
   where they vanish; "polarisation_gain" explains how.

   Key.
   F, G, u, z        as in Runs.v
   over f g          f/g has no negative coefficient
   rev A ++ C ++ B   the word w, with its middle C; both A and B are read from C outwards
   C'                the polarisation of C
   X, Y              F A G B and G A F B, the two ways in which the outside enters an exchange
   skew C            F of C without its first letter, less F of C without its last
   L, R              two series that the induction carries, with R - L = X - Y *)

From Coq Require Import List Permutation ZArith Reals Lra.
From Pendulum Require Import Statements Arrangement Chain PowerSeries Runs Law Polarisation.
Import ListNotations.
Local Open Scope R_scope.
Local Open Scope series_scope.

(* It is 0 for a word of at most one letter, where the induction below ends. *)
Definition skew (C : list R) := F (tl C) - F (tl (rev C)).

(* The skew also measures how G differs between the two directions of reading. *)
Lemma z_skew C : z * skew C = u * (G (rev C) - G C).
Proof.
  transitivity (F C - u * G C - (F (rev C) - u * G (rev C))); [|rewrite F_rev; ring].
  rewrite (F_tail C), (F_tail (rev C)). unfold skew. ring.
Qed.

(* With "z_skew", this is u (b - a) G (rev C) + z a skew C. *)
Lemma skew_ends a C b : skew (a :: C ++ [b]) = u * (#b * G (rev C) - #a * G C).
Proof. unfold skew. rewrite rev_ends. cbn [tl]. rewrite F_around, F_split. word_ring. Qed.

(* The outer letters of the middle move into A and B. *)
Lemma regroup A (a : R) C b B : rev A ++ (a :: C ++ [b]) ++ B = rev (a :: A) ++ C ++ b :: B.
Proof. cbn [rev app]. now rewrite <- !app_assoc. Qed.

(* X and Y are over F w, as long as the middle has its two outer letters. *)
Lemma outside_over w A a C b B : letters w -> w = rev (a :: A) ++ C ++ b :: B ->
  over (F A * G B) (F w) /\ over (G A * F B) (F w).
Proof.
  intros Letters ->. split.
  - generalize (ends_over A a (C ++ [b]) B). rewrite <- regroup in *. auto.
  - replace (G A * F B) with (F B * G A) by ring.
    cbn [rev] in *. rewrite <- app_assoc in *. now apply (ends_over_rev A (a :: C)).
Qed.

(* The core. Polarise the middle of w alone. Then, for any L such that both L and R = L + X - Y are
   over F w, the change in F plus L skew C' is u times a gain that is over F w F C'.

   The term L skew C' is what the pairs outside C have left unpaid. It vanishes at both ends of the
   induction: L = 0 for the whole word, and the skew is 0 for a middle of at most one letter.

   For the step, let the middle be a C b, and write g for G (rev C'). Moving a and b into A and B
   turns X - Y into z (b X - a Y), so the new R and L must differ by that.

   If a <= b, the pair stays. By "skew_ends", L times the skew of a C' b is
       z a L skew C'  +  u (b - a) L g.
   The first term goes inwards as the new L, and the second is a gain.

   If b <= a, the pair is exchanged. By "F_exchange", that adds u (a - b) (X g - Y G C') to F. The
   negative term is the difficulty. "z_skew" trades u G C' for u g - z skew C', and together with L
   times the skew of b C' a we get
       z (b L + (a - b) Y) skew C'  +  u (a - b) (L + X - Y) g.
   Again the first term goes inwards. The second is a gain because its factor is R.

                 new L                    new R                    gain
       a <= b    z a L                    z (a R + (b - a) X)      (b - a) L g
       b <= a    z (b L + (a - b) Y)      z b R                    (a - b) R g

   No entry of this table has a negative coefficient in L, R, X and Y, and these four are over F w.
   Both g and F C' are over F of the polarised middle (Runs.v), so the gains add up as claimed. *)
Lemma polarisation_gain w C C' : letters w -> polarises C C' -> letters C' ->
  forall A B L, w = rev A ++ C ++ B -> over L (F w) -> over (L + F A * G B - G A * F B) (F w) ->
  exists gain, over gain (F w * F C') /\ F (rev A ++ C' ++ B) = F w - L * skew C' + u * gain.
Proof.
  intro Letters.
  induction 1 as [|c|a b C C' Order _ IH|a b C C' Order _ IH]; intros Inside A B L Word Left Right.
  (* A middle of at most one letter does not change, and has no skew. *)
  1, 2: exists 0; split; [apply over_zero|rewrite Word; unfold skew; cbn [rev app tl]; ring].
  (* For both steps: X and Y are over F w, and F C' and g are over F of the polarised middle. *)
  all: rewrite regroup in *; destruct (outside_over _ _ _ _ _ _ Letters Word) as [HX HY];
    pose proof (F_inside_over _ _ _ Inside) as HF; pose proof (G_inside_over _ _ _ Inside) as HG;
    apply Forall_ends in Inside as (Ha & Inside & Hb); rewrite skew_ends;
    set (R := L + F A * G B - G A * F B) in Right.
  - (* The pair stays. The three goals are the three columns of the table. *)
    assert (0 <= b - a)%R by lra.
    destruct (IH Inside (a :: A) (b :: B) (z * (#a * L)) Word) as (gain & Gain & ->).
    + auto with series.
    + replace (_ - _) with (z * (#a * R + #(b - a) * (F A * G B))) by (unfold R; word_ring).
      auto with series.
    + exists (gain + #(b - a) * (L * G (rev C'))). split.
      * apply over_add; [apply (over_chain _ _ _ Gain)|]; auto with series.
      * replace (z * (#a * L) * skew C') with (#a * L * (z * skew C')) by ring.
        rewrite z_skew. series_ring.
  - (* The pair is exchanged. *)
    assert (0 <= a - b)%R by lra. set (L' := #b * L + #(a - b) * (G A * F B)).
    destruct (IH Inside (a :: A) (b :: B) (z * L') Word) as (gain & Gain & Inner).
    + unfold L'. auto with series.
    + replace (_ - _) with (z * (#b * R)) by (unfold R, L'; word_ring). auto with series.
    + exists (gain + #(a - b) * (R * G (rev C'))). split.
      * apply over_add; [apply (over_chain _ _ _ Gain)|]; auto with series.
      * cbn [rev] in *. rewrite <- app_assoc in *. cbn [app] in *. rewrite F_exchange, Inner.
        replace (z * L' * skew C') with (L' * (z * skew C')) by ring.
        rewrite z_skew. unfold R, L'. series_ring.
Qed.

(* The whole word is the middle: A and B are empty, X = Y = 1, and L = R = 0. *)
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

(* σ_l polarises the odds with zeros in front, and those zeros do not change F. *)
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

(* The mirror keeps every tail, and no σ_l lowers one. *)
Theorem tail_dominance_holds : tail_dominance.
Proof.
  intros p q t. apply (pend_maximises (fun r => tail r t 0)); intros.
  - now apply law_mirror_holds.
  - now apply sigma_lowers_no_tail.
Qed.
