(* Lemma 23: Eτ is convex on [1/2, 1)^d. It is strictly so, which Proposition 13 needs.

   Plan. The logarithm of the odds has an increasing slope from 1/2 on, so the odds are log-convex
   there. A product of log-convex functions is log-convex, and hence convex. So each window is
   convex, and by Proposition 5 so is Eτ. A window of one entry is strictly convex.

   Key.
   log_convex_at t a m b   log-convexity at t, of a function with the values a, m, b at 0, t, 1
   log_odds v              ln(v/(1 - v)), with the derivative "log_odds_slope v"
   gap f                   how far f at the mix of p and q lies below the chord
   term m i                the window of m entries that starts at i *)

From Coq Require Import List ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Windows Chain.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Segments *)

Lemma len_mix t p q : len (mix t p q) = len p.
Proof. apply len_tabulate, len_nonneg. Qed.

Lemma entry_mix t p q i :
  (1 <= i <= len p)%Z -> entry (mix t p q) i = (1 - t) * entry p i + t * entry q i.
Proof. apply (entry_tabulate (fun i => (1 - t) * entry p i + t * entry q i)). Qed.

Lemma mix_0 p q : mix 0 p q = p.
Proof.
  apply vector_ext; rewrite len_mix; [reflexivity |]. intros. rewrite entry_mix; auto. ring.
Qed.

Lemma mix_1 p q : len p = len q -> mix 1 p q = q.
Proof.
  intros Hlen. apply vector_ext; rewrite len_mix; [exact Hlen |].
  intros. rewrite entry_mix; auto. ring.
Qed.

Lemma mix_same t p : mix t p p = p.
Proof.
  apply vector_ext; rewrite len_mix; [reflexivity |]. intros. rewrite entry_mix; auto. ring.
Qed.

Lemma upper_half_weaken p : upper_half p -> probabilities_or_0 p.
Proof. apply Forall_impl. intros v Hv. lra. Qed.

Lemma upper_half_between a b t :
  1 / 2 <= a < 1 -> 1 / 2 <= b < 1 -> 0 <= t <= 1 -> 1 / 2 <= (1 - t) * a + t * b < 1.
Proof. intros Ha Hb Ht. destruct (Rle_dec a b); split; nra. Qed.

Lemma upper_half_mix t p q :
  upper_half p -> upper_half q -> len p = len q -> 0 <= t <= 1 -> upper_half (mix t p q).
Proof.
  unfold upper_half. rewrite !Forall_entry, len_mix. intros Hp Hq Hlen Ht i Hi.
  rewrite entry_mix by exact Hi. apply upper_half_between; [apply Hp | apply Hq |]; lia || lra.
Qed.

(** * Log-convexity *)

(* Of a positive function with values a, m, b at 0, t, 1: its logarithm lies, at both ends, above
   a line of slope s through its value at t. *)
Definition log_convex_at (t a m b : R) :=
  0 < m /\ exists s, m * exp (- t * s) <= a /\ m * exp ((1 - t) * s) <= b.

(* Log-convex implies convex, as exp r >= 1 + r. *)
Lemma log_convex_convex t a m b : 0 <= t <= 1 -> log_convex_at t a m b -> m <= (1 - t) * a + t * b.
Proof.
  intros Ht (Hm & s & Ha & Hb).
  assert (Hline : forall r c, m * exp r <= c -> m * (1 + r) <= c).
  { intros r c. pose proof (exp_ineq1_le r). nra. }
  apply Hline, (Rmult_le_compat_l (1 - t)) in Ha; [| lra].
  apply Hline, (Rmult_le_compat_l t) in Hb; lra.
Qed.

(* The slopes of two factors add. *)
Lemma log_convex_mult t a m b a' m' b' :
  log_convex_at t a m b -> log_convex_at t a' m' b' -> log_convex_at t (a * a') (m * m') (b * b').
Proof.
  intros (Hm & s & Ha & Hb) (Hm' & s' & Ha' & Hb'). split; [now apply Rmult_lt_0_compat |].
  assert (Hsplit : forall r, m * m' * exp (r * (s + s')) = m * exp (r * s) * (m' * exp (r * s'))).
  { intros r. rewrite Rmult_plus_distr_l, exp_plus. ring. }
  exists (s + s'). rewrite !Hsplit.
  split; apply Rmult_le_compat; auto using Rlt_le, Rmult_lt_0_compat, exp_pos.
Qed.

Lemma log_convex_product t f g h a b :
  (forall i, (a <= i <= b)%Z -> log_convex_at t (f i) (g i) (h i)) ->
  log_convex_at t (product a b f) (product a b g) (product a b h).
Proof.
  induction b as [b Hb | b Hb IH] using (upper_ind a); intros H.
  - rewrite !product_empty by lia. split; [lra |]. exists 0. rewrite !Rmult_0_r, exp_0. lra.
  - rewrite !(product_last a b) by lia. apply log_convex_mult; [apply IH; intros |]; apply H; lia.
Qed.

Definition log_odds (v : R) := ln v - ln (1 - v).
Definition log_odds_slope (v : R) := / (v * (1 - v)).

Lemma exp_log_odds v : 0 < v < 1 -> exp (log_odds v) = v / (1 - v).
Proof. intros Hv. unfold log_odds, Rminus at 1. rewrite exp_plus, exp_Ropp, !exp_ln; lra. Qed.

Lemma log_odds_derivative v : 0 < v < 1 -> derivable_pt_lim log_odds v (log_odds_slope v).
Proof.
  intros Hv. unfold log_odds_slope.
  replace (/ (v * (1 - v))) with (/ v - / (1 - v) * (0 - 1)) by (field; lra).
  apply (derivable_pt_lim_minus ln (comp ln (fct_cte 1 - id)%F));
    [apply derivable_pt_lim_ln; lra |].
  apply derivable_pt_lim_comp; [| apply (derivable_pt_lim_ln (1 - v)); lra].
  apply derivable_pt_lim_minus; [apply derivable_pt_lim_const | apply derivable_pt_lim_id].
Qed.

(* The slope increases from 1/2 on. This is the one place where that bound matters. *)
Lemma log_odds_chord a b : 1 / 2 <= a -> a < b < 1 ->
  (b - a) * log_odds_slope a <= log_odds b - log_odds a <= (b - a) * log_odds_slope b.
Proof.
  intros Ha Hb. destruct (MVT_cor2 log_odds log_odds_slope a b) as (c & -> & Hc); [lra | |].
  - intros c Hc. apply log_odds_derivative. lra.
  - rewrite (Rmult_comm _ (b - a)).
    split; (apply Rmult_le_compat_l; [lra | apply Rinv_le_contravar; nra]).
Qed.

(* The logarithm of the odds lies above its tangent at m. *)
Lemma odds_above_tangent m v : 1 / 2 <= m < 1 -> 1 / 2 <= v < 1 ->
  m / (1 - m) * exp ((v - m) * log_odds_slope m) <= v / (1 - v).
Proof.
  intros Hm Hv. rewrite <- !exp_log_odds, <- exp_plus by lra.
  assert (log_odds m + (v - m) * log_odds_slope m <= log_odds v) as [Hlt | ->].
  - pose proof (log_odds_chord m v). pose proof (log_odds_chord v m).
    destruct (Rtotal_order m v) as [H' | [-> | H']]; lra.
  - now apply Rlt_le, exp_increasing.
  - lra.
Qed.

Lemma odds_log_convex t a b : 1 / 2 <= a < 1 -> 1 / 2 <= b < 1 -> 0 <= t <= 1 ->
  let m := (1 - t) * a + t * b in log_convex_at t (a / (1 - a)) (m / (1 - m)) (b / (1 - b)).
Proof.
  intros Ha Hb Ht m. pose proof (upper_half_between a b t Ha Hb Ht) as Hm. fold m in Hm.
  split; [apply Rdiv_lt_0_compat; lra |]. exists ((b - a) * log_odds_slope m).
  rewrite <- !Rmult_assoc.
  replace (- t * (b - a)) with (a - m) by (unfold m; ring).
  replace ((1 - t) * (b - a)) with (b - m) by (unfold m; ring).
  split; now apply odds_above_tangent.
Qed.

(* The gap of the odds is a square over a positive number. *)
Lemma odds_strictly_convex t a b : a < 1 -> b < 1 -> 0 < t < 1 -> a <> b ->
  let m := (1 - t) * a + t * b in m / (1 - m) < (1 - t) * (a / (1 - a)) + t * (b / (1 - b)).
Proof.
  intros Ha Hb Ht Hab m. assert (Hm : m < 1) by (unfold m; nra). apply Rminus_gt.
  replace (_ - m / (1 - m)) with (t * (1 - t) * (a - b)² / ((1 - a) * (1 - b) * (1 - m)))
    by (unfold m, Rsqr in *; field; lra).
  assert (0 < (a - b)²) by (apply Rsqr_pos_lt; lra).
  apply Rdiv_lt_0_compat; do 2 (apply Rmult_lt_0_compat; [| lra]); lra.
Qed.

(** * Convexity of Eτ *)

Section Segment.
  Variables (p q : list R) (t : R).
  Hypotheses (Hp : upper_half p) (Hq : upper_half q) (Hlen : len p = len q) (Ht : 0 <= t <= 1).

  (* How far f at the mix lies below the chord. *)
  Let gap (f : list R -> R) := (1 - t) * f (odds p) + t * f (odds q) - f (odds (mix t p q)).
  Let term (m i : Z) (x : list R) := product i (i + m - 1) (entry x).

  (* Each window is convex. *)
  Lemma window_gap_nonneg m i : (1 <= i <= len p - m + 1)%Z -> 0 <= gap (term m i).
  Proof.
    intros Hi. apply Rge_le, Rge_minus, Rle_ge, (log_convex_convex t _ _ _ Ht), log_convex_product.
    intros j Hj. rewrite !entry_odds, entry_mix by lia.
    apply odds_log_convex; [apply (Forall_at _ _ j Hp) | apply (Forall_at _ _ j Hq) |]; lia || lra.
  Qed.

  (* The gap of Eτ is twice the sum of the gaps of the windows. *)
  Lemma mean_gap : (1 - t) * mean p + t * mean q - mean (mix t p q) =
    2 * sum 1 (len p) (fun m => sum 1 (len p - m + 1) (fun i => gap (term m i))).
  Proof.
    rewrite !proposition_5_holds by auto using upper_half_weaken, upper_half_mix.
    rewrite (sum_ext _ _ _ (fun m => gap (fun x => J x m))); unfold gap.
    - rewrite sum_minus, sum_plus, !sum_scale_l. unfold all_windows.
      rewrite !len_odds, len_mix, <- Hlen. change (fun m => J ?x m) with (J x). ring.
    - intros m _. rewrite sum_minus, sum_plus, !sum_scale_l. unfold J.
      now rewrite !len_odds, len_mix, <- Hlen.
  Qed.

  Lemma mean_convex : mean (mix t p q) <= (1 - t) * mean p + t * mean q.
  Proof.
    apply Rge_le, Rminus_ge, Rle_ge. rewrite mean_gap. apply Rmult_le_pos; [lra |].
    apply sum_nonneg. intros m _. apply sum_nonneg, window_gap_nonneg.
  Qed.

  (* The window of length 1 at a position where p and q differ is strictly convex. *)
  Lemma mean_strictly_convex : 0 < t < 1 -> p <> q ->
    mean (mix t p q) < (1 - t) * mean p + t * mean q.
  Proof.
    intros Hinside Hdiffer.
    destruct (vectors_differ p q Hlen Hdiffer) as (i & Hi & Hentry).
    apply Rminus_gt. rewrite mean_gap. apply Rmult_lt_0_compat; [lra |].
    eapply Rlt_le_trans;
      [| apply (sum_term_le 1); [intros m _; apply sum_nonneg, window_gap_nonneg | lia]].
    eapply Rlt_le_trans; [| apply (sum_term_le i); [apply window_gap_nonneg | lia]].
    unfold gap, term. rewrite Z.add_simpl_r, !product_one, !entry_odds, entry_mix by exact Hi.
    apply Rgt_minus, odds_strictly_convex; auto; now apply probability_at, upper_half_weaken.
  Qed.
End Segment.

Theorem lemma_23_holds : lemma_23.
Proof. exact mean_convex. Qed.
