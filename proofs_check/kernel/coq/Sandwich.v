(* How Eτ grows with d: the sorted order and the pendulum are within a factor (d + 1)² of M, the
   product of the odds above 1, and every order is linear if p stays away from 1/2.

   Plan. By Proposition 5, Eτ is d + 1 plus twice the sum of the windows of the odds. No window
   exceeds M. In the sorted order the odds above 1 stand together at the end, so M is a window or
   is 1. Theorem 4 compares the two orders. If all p_i <= a < 1/2, the windows that start at one
   position sum to at most a geometric series.

   Key.
   above_one x   the product of the entries of x that exceed 1; M is "above_one (odds p)" *)

From Coq Require Import List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement Chain Main Joins.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * The barrier M *)

Definition above_one (x : list R) := whole (map (Rmax 1) x).

Lemma above_one_cons v x : above_one (v :: x) = Rmax 1 v * above_one x.
Proof. reflexivity. Qed.

Lemma above_one_at_least_1 x : 1 <= above_one x.
Proof.
  induction x as [| v x IH]; [apply Rle_refl |].
  rewrite above_one_cons. pose proof (Rmax_l 1 v). nra.
Qed.

Lemma barrier_above_one p : barrier p = above_one (odds p).
Proof.
  unfold barrier, above_one. rewrite <- product_entries, len_map, len_odds.
  apply product_ext. intros i Hi. now rewrite (entry_map (Rmax 1)) by now rewrite len_odds.
Qed.

Lemma barrier_rearranged p q : Permutation p q -> barrier p = barrier q.
Proof.
  intros H. rewrite !barrier_above_one.
  now apply whole_rearranged, Permutation_map, Permutation_map.
Qed.

(** * The upper bound *)

Lemma whole_le_above_one x : nonnegative_entries x -> whole x <= above_one x.
Proof.
  induction 1 as [| v x Hv Hx IH]; [apply Rle_refl |].
  apply Rmult_le_compat; [exact Hv | now apply whole_nonneg | apply Rmax_r | exact IH].
Qed.

(* No window exceeds M. *)
Lemma windows_below_above_one x : nonnegative_entries x -> windows_below (above_one x) x.
Proof.
  intros Hx A B C ->. apply Forall_app in Hx as [_ [HB%whole_le_above_one _]%Forall_app].
  unfold above_one. rewrite !map_app, !whole_app. fold (above_one A) (above_one B) (above_one C).
  pose proof (above_one_at_least_1 A). pose proof (above_one_at_least_1 B).
  pose proof (above_one_at_least_1 C). assert (above_one B <= above_one B * above_one C); nra.
Qed.

(* The upper bound holds of every order. *)
Lemma mean_le_barrier p : probabilities_or_0 p -> mean p <= (IZR (len p) + 1) ^ 2 * barrier p.
Proof.
  intros Hp. rewrite (proposition_5_holds p Hp), barrier_above_one.
  pose proof (all_windows_below _ _ (windows_below_above_one _ (odds_nonneg p Hp))) as Hwindows.
  rewrite len_odds in Hwindows.
  pose proof (above_one_at_least_1 (odds p)). pose proof (IZR_le _ _ (len_nonneg p)). nra.
Qed.

(** * The lower bound *)

Lemma above_one_all x : Forall (Rle 1) x -> above_one x = whole x.
Proof. induction 1 as [| v x Hv _ IH]; [easy |]. now rewrite above_one_cons, Rmax_right, IH. Qed.

(* From the first entry whose odds reach 1, all the later ones do. *)
Lemma ascending_barrier s : probabilities_or_0 s -> ascending s ->
  exists A B, odds s = A ++ B /\ above_one (odds s) = whole B.
Proof.
  induction 1 as [| v s Hv Hs IH]; [now exists [], [] |]. intros [Hleast Hrest]%ascending_cons.
  destruct (Rle_lt_dec 1 (v / (1 - v))) as [Hlarge | Hsmall].
  - exists [], (odds (v :: s)). split; [reflexivity |]. apply above_one_all.
    constructor; [exact Hlarge |]. apply Forall_map.
    generalize (Forall_and Hleast Hs). apply Forall_impl. intros w Hw.
    apply (Rle_trans _ _ _ Hlarge), odds_increasing. lra.
  - destruct (IH Hrest) as (A & B & Hsplit & HB). exists (v / (1 - v) :: A), B.
    change (odds (v :: s)) with (v / (1 - v) :: odds s).
    rewrite above_one_cons, Rmax_left, HB, Hsplit by lra. split; [reflexivity | ring].
Qed.

(* In an ascending order M is a window, or is 1. *)
Lemma barrier_le_ascending s : probabilities_or_0 s -> ascending s -> barrier s <= mean s.
Proof.
  intros Hs Hascending. rewrite (proposition_5_holds s Hs), barrier_above_one.
  destruct (ascending_barrier s Hs Hascending) as (A & B & Hsplit & ->).
  pose proof (odds_nonneg s Hs) as Hx. pose proof (all_windows_nonneg _ Hx).
  pose proof (IZR_le _ _ (len_nonneg s)). destruct B as [| v B]; [rewrite whole_nil; lra |].
  generalize (window_le_all_windows A (v :: B) []). rewrite app_nil_r, <- Hsplit.
  intros Hwindow. specialize (Hwindow Hx ltac:(discriminate)). lra.
Qed.

Theorem growth_sandwich_holds : growth_sandwich.
Proof.
  intros p Hp. destruct (sort_up_spec p) as [Hsorted Hascending]. split; [| split].
  - rewrite (barrier_rearranged _ _ Hsorted).
    exact (barrier_le_ascending _ (Forall_rearranged _ _ _ Hsorted Hp) Hascending).
  - now apply mean_le_pend.
  - rewrite (barrier_rearranged _ _ (pend_Permutation p)), <- len_pend.
    now apply mean_le_barrier, probabilities_pend.
Qed.

(** * Linear growth *)

(* The number c is the sum of the geometric series r + r² + ... *)
Lemma geometric_windows r c x : 0 <= c -> r * (1 + c) = c -> Forall (fun v => 0 <= v <= r) x ->
  left_windows x <= c /\ all_windows x <= IZR (len x) * c.
Proof.
  intros Hc Hseries.
  induction 1 as [| v x Hv _ [Hleft Hall]]; autorewrite with windows len; [lra |].
  assert (v * (1 + left_windows x) <= c) by nra. rewrite plus_IZR. lra.
Qed.

Theorem growth_linear_holds : growth_linear.
Proof.
  intros p a Ha Hp. set (c := a / (1 - 2 * a)).
  assert (Hc : 0 <= c) by (apply quotient_nonneg; lra).
  rewrite proposition_5_holds by (revert Hp; apply Forall_impl; intros; lra).
  destruct (geometric_windows (a / (1 - a)) c (odds p) Hc) as [_ Hall].
  - unfold c. field. lra.
  - apply Forall_map. revert Hp. apply Forall_impl. intros v Hv.
    split; [apply quotient_nonneg | apply odds_increasing]; lra.
  - rewrite len_odds in Hall.
    replace (_ / (1 - 2 * a)) with ((IZR (len p) + 1) * (1 + 2 * c)) by (unfold c; field; lra). lra.
Qed.

(** * Three entries *)

Lemma mean_of_three a b c : probabilities_or_0 [a; b; c] ->
  let x := a / (1 - a) in let y := b / (1 - b) in let z := c / (1 - c) in
  mean [a; b; c] = 4 + 2 * (x + y + z + x * y + y * z + x * y * z).
Proof.
  intros Hp. rewrite (proposition_5_holds _ Hp). change (len _) with 3%Z. cbn [odds map].
  autorewrite with windows. ring.
Qed.

(* The sorted order and the pendulum of three entries. *)
Lemma arranged_three a b c p : Permutation p [a; b; c] -> a <= b <= c ->
  sort_up p = [a; b; c] /\ pend p = [a; c; b].
Proof.
  intros Hp Horder. assert (Hascending : ascending [a; b; c]).
  { do 2 (apply ascending_cons; split; [each_entry |]). intros i. cbn. lia. }
  split; [now apply sort_up_unique |].
  rewrite <- (proj2 (proj2 (lemma_3_holds p)) _ Hp Hascending), (len_Permutation _ _ Hp).
  reflexivity.
Qed.

Theorem growth_instance_holds : growth_instance.
Proof.
  unfold growth_instance.
  destruct (arranged_three (1 / 4) (2 / 3) (3 / 4) [3 / 4; 1 / 4; 2 / 3]) as [-> ->];
    [apply (Permutation_cons_append [1 / 4; 2 / 3]) | lra |].
  rewrite !mean_of_three by each_entry. split; [each_entry |]. split; [| split; field].
  rewrite barrier_above_one. cbn. rewrite Rmax_right, Rmax_left, Rmax_right by lra. field.
Qed.
