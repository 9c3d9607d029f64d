(* Theorem 4 and mirror invariance (section 4).

   Plan. By Proposition 5, Eτ is d + 1 plus twice the sum of the windows of the odds. The odds
   increase with p, so the odds of the pendulum are the pendulum of the odds, and Theorem 6 carries
   over to Eτ. For uniqueness, x/(1 + x) leads from the odds back to p.

   Key. This file defines no names. "odds" and "pend" are those of Statements.v. *)

From Coq Require Import List Permutation ZArith Reals Lra.
From Pendulum Require Import Statements Basics Arrangement Maximum Chain.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(* Taking the odds and arranging as a pendulum commute. *)
Lemma pend_odds p : probabilities_or_0 p -> pend (odds p) = odds (pend p).
Proof.
  intros Hp. apply pend_map. intros u v _ Hv Huv. apply odds_increasing.
  split; [exact Huv | now apply (proj1 (Forall_forall _ p) Hp)].
Qed.

Lemma odds_inverse p : probabilities_or_0 p -> map (fun x => x / (1 + x)) (odds p) = p.
Proof. induction 1 as [| v p Hv _ IH]; cbn [odds map]; f_equal; [field; lra | exact IH]. Qed.

Lemma probabilities_pend p : probabilities_or_0 p -> probabilities_or_0 (pend p).
Proof. apply Forall_rearranged, pend_Permutation. Qed.

(* Proposition 5, for any order q of p. *)
Lemma mean_rearranged p q : probabilities_or_0 p -> Permutation p q ->
  mean q = IZR (len p) + 1 + 2 * all_windows (odds q).
Proof.
  intros Hp H. rewrite (len_Permutation p q H).
  exact (proposition_5_holds q (Forall_rearranged _ p q H Hp)).
Qed.

Theorem mirror_invariance_holds : mirror_invariance.
Proof.
  intros p Hp%probabilities_weaken.
  rewrite (mean_rearranged p _ Hp (mirror_Permutation p)), (proposition_5_holds p Hp).
  unfold odds. now rewrite <- mirror_map, all_windows_mirror.
Qed.

Lemma odds_le_pend p q : probabilities_or_0 p -> Permutation p q ->
  all_windows (odds q) <= all_windows (odds (pend p)).
Proof.
  intros Hp H. rewrite <- pend_odds by exact Hp.
  apply all_windows_pend_nonneg; [now apply odds_nonneg | now apply Permutation_map].
Qed.

(* The inequality of Theorem 4 allows entries that are 0. Its uniqueness does not. *)
Lemma mean_le_pend p q : probabilities_or_0 p -> Permutation p q -> mean q <= mean (pend p).
Proof.
  intros Hp H. rewrite !(mean_rearranged p) by auto using pend_Permutation.
  pose proof (odds_le_pend p q Hp H). lra.
Qed.

(* An order as slow as the pendulum has odds that maximise, so Theorem 6 names it. *)
Lemma mean_ties_pend p q : probabilities p -> Permutation p q ->
  mean q = mean (pend p) -> same_or_mirror q (pend p).
Proof.
  intros Hp H. pose proof (probabilities_weaken p Hp) as Hp0.
  rewrite !(mean_rearranged p) by auto using pend_Permutation. intros Htie.
  assert (Hodds : Permutation (odds p) (odds q)) by now apply Permutation_map.
  assert (Hsame : same_or_mirror (odds q) (pend (odds p))).
  { apply (theorem_6_holds _ _ (odds_positive p Hp) Hodds). split; [exact Hodds |]. intros y Hy.
    apply (all_windows_pend_nonneg _ _ (odds_nonneg p Hp0)) in Hy. rewrite (pend_odds p Hp0) in Hy.
    lra. }
  rewrite <- (odds_inverse q (Forall_rearranged _ p q H Hp0)).
  rewrite <- (odds_inverse _ (probabilities_pend p Hp0)), <- (pend_odds p Hp0).
  destruct Hsame as [-> | ->]; [now left | right; now rewrite mirror_map].
Qed.

Theorem theorem_4_holds : theorem_4.
Proof.
  intros p q Hp H. split; [auto using mean_le_pend, probabilities_weaken |].
  split; [now apply mean_ties_pend |]. intros [-> | ->]; [reflexivity |].
  apply mirror_invariance_holds, (Forall_rearranged _ _ _ (pend_Permutation p) Hp).
Qed.
