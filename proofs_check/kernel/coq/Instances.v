(* The statement "instances": the hypotheses of the paper's statements can be met.

   Plan. Each hypothesis gets a small vector that is written out. Proposition 13 needs the most: the
   two orders of (3/4, 1/2) form a compact set, whose extreme points include its pendulum.

   Key.
   budget_instance   checks that a vector that is written out is within a budget *)

From Coq Require Import List Permutation ZArith Reals Lia Lra ClassicalEpsilon.
From Pendulum Require Import Statements Basics Arrangement Chain Main Convexity Extreme.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(* A pendulum of three entries, like its mirror, has the largest in the middle. *)
Lemma sorted_not_pendulum a b c : b < c -> ~ same_or_mirror [a; b; c] (pend [a; b; c]).
Proof.
  intros Hbc Hsame%same_or_mirror_sym. destruct (pend_is_pendulum [a; b; c]) as [Houter Hinner].
  rewrite len_pend in Houter, Hinner.
  specialize (Houter 1%Z ltac:(now split)). specialize (Hinner 1%Z ltac:(now split)).
  destruct Hsame as [Heq | Heq]; rewrite Heq in Houter, Hinner.
  - change (c <= b) in Hinner. lra.
  - change (c <= a) in Houter. change (a <= b) in Hinner. lra.
Qed.

(* σ_2 and σ_4 both give (1, _, 2, _), but the mirror is (1, 2, 1, 2). *)
Lemma sigma_changes l : (l = 2 \/ l = 4)%Z -> ~ same_or_mirror (sigma l [2; 1; 2; 1]) [2; 1; 2; 1].
Proof.
  set (x := [2; 1; 2; 1]). intros Hl. assert (Hlen : len x = 4%Z) by reflexivity.
  assert (Hfirst : entry (sigma l x) 1 = 1).
  { rewrite entry_sigma_left by lia. destruct Hl as [-> | ->]; apply (Rmin_right 2 1); lra. }
  assert (Hthird : entry (sigma l x) 3 = 2).
  { destruct Hl as [-> | ->]; [now rewrite entry_sigma_beyond |].
    rewrite entry_sigma_right by lia. apply (Rmax_left 2 1). lra. }
  intros [Heq | Heq]; rewrite Heq in Hfirst, Hthird.
  - change (2 = 1) in Hfirst. lra.
  - change (1 = 2) in Hthird. lra.
Qed.

(* A value that recurs for ever gives a constant subsequence. *)
Lemma constant_subsequence (u : nat -> list R) p : (forall m, exists n, (m < n)%nat /\ u n = p) ->
  exists pick, (forall n, (pick n < pick (S n))%nat) /\ forall n, u (pick n) = p.
Proof.
  intros [next Hnext]%choice. exists (fun n => Nat.iter (S n) next 0%nat).
  split; intros n; apply Hnext.
Qed.

(* In a set of two points, one of them recurs for ever. *)
Lemma two_points_compact (C : list R -> Prop) p q :
  (forall r, C r -> r = p \/ r = q) -> compact_set C.
Proof.
  intros HC u Hu.
  assert (exists r, forall m, exists n, (m < n)%nat /\ u n = r) as [r Hoften].
  { destruct (classic (exists m, forall n, (m < n)%nat -> u n = q)) as [[m Hm] | Hnever].
    - exists q. intros k. exists (S (m + k)). split; [| apply Hm]; lia.
    - exists p. intros m. apply NNPP. intros Hnone. apply Hnever. exists m. intros n Hn.
      destruct (HC _ (Hu n)); [exfalso |]; eauto. }
  destruct (constant_subsequence u r Hoften) as (pick & Hpick & Hconstant).
  exists pick, r. split; [exact Hpick |]. split; [now rewrite <- (Hconstant 0%nat) |]. intros i.
  apply (Un_cv_ext (fun _ => entry r i)); [| apply constant_converges].
  intros n. now rewrite Hconstant.
Qed.

Lemma pend_is_maximiser p : probabilities_or_0 p -> maximiser (Permutation p) mean (pend p).
Proof. intros Hp. split; [apply pend_Permutation | auto using mean_le_pend]. Qed.

(* The set of all orders of p meets the hypotheses of Proposition 13. *)
Lemma orders_meet_13 p : upper_half p -> hypotheses_13 (len p) (Permutation p).
Proof.
  intros Hp. assert (HC : forall q, Permutation p q -> len q = len p /\ upper_half q).
  { intros q Hq. split; [now apply len_Permutation | exact (Forall_rearranged _ _ _ Hq Hp)]. }
  split; [exact HC |]. intros e He%(ext_inside _ _ HC). rewrite <- (pend_rearranged _ _ He).
  now apply (maximiser_ext _ _ HC), pend_is_maximiser, upper_half_weaken.
Qed.

Lemma instance_13 :
  exists C p q, hypotheses_13 2 C /\ compact_set C /\ maximiser C mean p /\ C q /\ p <> q.
Proof.
  set (p := [3 / 4; 1 / 2]). assert (Hp : upper_half p) by each_entry.
  exists (Permutation p), (pend p), p. split; [exact (orders_meet_13 p Hp) |].
  split; [exact (two_points_compact _ _ _ (@Permutation_length_2_inv R _ _)) |].
  split; [now apply pend_is_maximiser, upper_half_weaken |]. split; [reflexivity |].
  intros Heq. destruct (pend_is_pendulum p) as [Houter _]. rewrite Heq in Houter.
  specialize (Houter 1%Z ltac:(now split)). change (3 / 4 <= 1 / 2) in Houter. lra.
Qed.

(* An ascending vector of three distinct entries is no pendulum. *)
Lemma instance_of_orders : exists p q k, probabilities p /\ probabilities_or_0 p /\ lower_half p /\
  (1 <= k <= len p)%Z /\ Permutation p q /\ ascending q /\ ~ same_or_mirror q (pend p).
Proof.
  set (p := [1 / 5; 1 / 4; 1 / 3]). exists p, p, 2%Z.
  do 3 (split; [each_entry |]). do 2 (split; [easy |]). split; [| apply sorted_not_pendulum; lra].
  do 2 (apply ascending_cons; split; [each_entry |]). intros i. cbn. lia.
Qed.

Local Ltac budget_instance :=
  unfold within_budget; rewrite sum_entries; cbn; repeat split; try lra; each_entry.

Theorem instances_holds : instances.
Proof.
  split; [exact instance_of_orders |]. split; [| split; [| split; [| split; [| split]]]].
  - exists [2; 1; 2; 1], 2%Z, 2%nat. unfold paired, disjoint, single. change (len _) with 4%Z.
    repeat split; try lia; try (apply sigma_changes; lia);
      [each_entry | now apply sigma_Permutation |].
    intros Hsame. apply (sigma_changes 2); now left.
  - exists 1, 4, 2, 2. rewrite !Rmax_right by lra. repeat split; [each_entry | lra ..].
  - exact instance_13.
  - exists [1 / 2], [3 / 4], (1 / 2).
    repeat split; [each_entry | each_entry | intros [=] | ..]; lra.
  - exists 2%nat, (1 / 2), 1, [1 / 2; 1 / 4]. budget_instance.
  - exists 2%nat, (1 / 2), (3 / 4), [1 / 2; 1 / 4]. budget_instance.
Qed.
