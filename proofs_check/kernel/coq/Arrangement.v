(* Lemma 3 (appendix B): each vector has exactly one pendulum arrangement.

   Plan. Insertion gives an ascending order, and two ascending orders agree because both start with
   the least entry. The map θ turns the comparisons of neighbours into those of Definition 2. So a
   vector is a pendulum exactly if θ undone makes it ascending, and both existence and uniqueness
   carry over. The last part reads σ_l as a minimum on the left and a maximum on the right.

   Key.
   swing z     z read through θ, which makes a pendulum of an ascending z (from Statements.v)
   unswing x   its inverse
   f_spec      what is known of an object that Statements.v defines by "epsilon" *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra ClassicalEpsilon.
From Pendulum Require Import Statements Basics.
Import ListNotations.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Each vector has exactly one ascending arrangement *)

Lemma ascending_le x i j : ascending x -> (1 <= i <= j)%Z -> (j <= len x)%Z ->
  entry x i <= entry x j.
Proof.
  intros H. induction j as [j Hj | j Hj IH] using (upper_ind (i + 1)); intros Hi Hd.
  - replace j with i by lia. lra.
  - apply Rle_trans with (entry x (j - 1)); [apply IH; lia |].
    rewrite <- (Z.sub_add 1 j) at 2. apply H. lia.
Qed.

Lemma ascending_cons v x : ascending (v :: x) <-> Forall (Rle v) x /\ ascending x.
Proof.
  assert (Hnext : forall i, (1 <= i)%Z -> entry (v :: x) (i + 1) = entry x i).
  { intros i Hi. now rewrite entry_cons, Z.add_simpl_r by lia. }
  rewrite Forall_entry. split.
  - intros H. split; intros i Hi; rewrite <- !Hnext by lia.
    + apply (ascending_le (v :: x) 1); rewrite ?len_cons; auto; lia.
    + apply H. rewrite len_cons. lia.
  - intros [Hv H] i. rewrite len_cons. intros Hi. rewrite Hnext by lia.
    destruct (Z.eq_dec i 1) as [-> | Hne]; [apply Hv; lia |].
    rewrite entry_cons by lia. rewrite <- (Z.sub_add 1 i) at 2. apply H. lia.
Qed.

Lemma ascending_insert v s : ascending s -> exists t, Permutation (v :: s) t /\ ascending t.
Proof.
  induction s as [| w s IH]; intros H.
  - exists [v]. rewrite ascending_cons. auto.
  - destruct (proj1 (ascending_cons w s) H) as [Hw Hs], (Rle_lt_dec v w) as [Hv | Hv].
    + exists (v :: w :: s). rewrite (ascending_cons v). repeat split; auto.
      constructor; [exact Hv |]. revert Hw. apply Forall_impl. intros. lra.
    + destruct (IH Hs) as (t & Hperm & Ht). exists (w :: t). rewrite ascending_cons.
      repeat split; [rewrite <- Hperm; constructor | | exact Ht].
      apply (Forall_rearranged _ _ _ Hperm). constructor; [lra | exact Hw].
Qed.

(* Insertion sort. *)
Lemma ascending_exists x : exists s, Permutation x s /\ ascending s.
Proof.
  induction x as [| v x (s & Hperm & Hs)].
  - exists []. split; [constructor |]. intros i. rewrite len_nil. lia.
  - destruct (ascending_insert v s Hs) as (t & Ht). exists t. now rewrite Hperm.
Qed.

Lemma ascending_head_least v x w : ascending (v :: x) -> In w (v :: x) -> v <= w.
Proof.
  rewrite ascending_cons, Forall_forall. intros [H _] [-> | Hw]; [lra | auto].
Qed.

(* Both start with the least entry, and the rest agree by induction. *)
Lemma ascending_unique s t : Permutation s t -> ascending s -> ascending t -> s = t.
Proof.
  revert t. induction s as [| v s IH]; intros t Hperm Hs Ht.
  - symmetry. now apply Permutation_nil.
  - destruct t as [| w t]; [now apply Permutation_sym, Permutation_nil in Hperm |].
    assert (v = w) as <-.
    { apply Rle_antisym; eapply ascending_head_least; eauto;
        [rewrite Hperm | rewrite <- Hperm]; now left. }
    apply ascending_cons in Hs, Ht. f_equal. apply IH; try tauto.
    apply (Permutation_cons_inv Hperm).
Qed.

Lemma sort_up_spec x : Permutation x (sort_up x) /\ ascending (sort_up x).
Proof. unfold sort_up. apply epsilon_spec, ascending_exists. Qed.

Lemma sort_up_Permutation x : Permutation x (sort_up x).
Proof. apply sort_up_spec. Qed.

Lemma sort_up_unique x s : Permutation x s -> ascending s -> sort_up x = s.
Proof.
  intros Hperm Hs. apply ascending_unique; [| apply sort_up_spec | exact Hs].
  now rewrite <- sort_up_Permutation.
Qed.

Lemma sort_up_rearranged x y : Permutation x y -> sort_up x = sort_up y.
Proof.
  intros H. apply sort_up_unique; [now rewrite <- sort_up_Permutation | apply sort_up_spec].
Qed.

(** * θ and its inverse *)

Lemma odd_or_even i : exists k,
  (i = 2 * k - 1 /\ Z.odd i = true /\ Z.even i = false \/
   i = 2 * k /\ Z.odd i = false /\ Z.even i = true)%Z.
Proof.
  exists ((i + 1) / 2)%Z. rewrite <- Z.negb_odd. pose proof (Zmod_odd i).
  destruct (Z.odd i); [left | right]; repeat split; div_lia.
Qed.

(* The odd positions go to the left half, and the even ones to the right half. *)
Lemma theta_inverse_parity d i : exists k,
  (i = 2 * k - 1 /\ Z.odd i = true /\ Z.even i = false /\ theta_inverse d i = k \/
   i = 2 * k /\ Z.odd i = false /\ Z.even i = true /\ theta_inverse d i = d + 1 - k)%Z.
Proof.
  unfold theta_inverse. destruct (odd_or_even i) as (k & [(Hi & -> & ->) | (Hi & -> & ->)]);
    exists k; [left | right]; repeat split; div_lia.
Qed.

Lemma theta_inverse_theta d j :
  (1 <= j <= d -> 1 <= theta d j <= d /\ theta_inverse d (theta d j) = j)%Z.
Proof.
  intros H. destruct (theta_inverse_parity d (theta d j)) as [k Hk]. revert Hk.
  unfold theta. compare_all; lia.
Qed.

Lemma theta_theta_inverse d i :
  (1 <= i <= d -> 1 <= theta_inverse d i <= d /\ theta d (theta_inverse d i) = i)%Z.
Proof. destruct (theta_inverse_parity d i) as [k Hk]. unfold theta. compare_all; lia. Qed.

Lemma len_swing z : len (swing z) = len z.
Proof. apply len_permute. Qed.

Lemma len_unswing x : len (unswing x) = len x.
Proof. apply len_permute. Qed.

#[export] Hint Rewrite len_swing len_unswing : len.

(* True outside 1..d too, where both sides are 0. *)
Lemma entry_swing z j : entry (swing z) j = entry z (theta (len z) j).
Proof.
  assert (1 <= j <= len z \/ j < 1 \/ len z < j)%Z as [Hj | Hj] by lia.
  - now apply entry_permute.
  - pose proof (len_nonneg z).
    rewrite !entry_outside; rewrite ?len_swing; auto. unfold theta. compare_all; lia.
Qed.

Lemma entry_unswing x i :
  (1 <= i <= len x)%Z -> entry (unswing x) i = entry x (theta_inverse (len x) i).
Proof. apply entry_permute. Qed.

Lemma swing_unswing x : swing (unswing x) = x.
Proof.
  apply vector_ext; autorewrite with len; [reflexivity |]. intros j Hj.
  destruct (theta_inverse_theta _ _ Hj) as [Hin Heq].
  now rewrite entry_swing, len_unswing, entry_unswing, Heq.
Qed.

Lemma swing_Permutation z : Permutation z (swing z).
Proof. apply (permute_Permutation (theta_inverse (len z))), theta_inverse_theta. Qed.

Lemma unswing_Permutation x : Permutation x (unswing x).
Proof. apply (permute_Permutation (theta (len x))), theta_theta_inverse. Qed.

(** * The pendulum *)

Lemma entry_swing_left z k : (2 * k <= len z + 1)%Z -> entry (swing z) k = entry z (2 * k - 1).
Proof. intros H. rewrite entry_swing. unfold theta. now compare_all. Qed.

Lemma entry_swing_right z k :
  (2 * k <= len z)%Z -> entry (swing z) (len z + 1 - k) = entry z (2 * k).
Proof. intros H. rewrite entry_swing. unfold theta. compare_all. f_equal. lia. Qed.

(* The two lines of Definition 2 are the comparisons z_i <= z_(i+1) for odd i and for even i. *)
Lemma is_pendulum_swing z : is_pendulum (swing z) <-> ascending z.
Proof.
  unfold is_pendulum. rewrite len_swing. split.
  - intros [Hodd Heven] i Hi. destruct (odd_or_even i) as (k & [[-> _] | [-> _]]).
    + rewrite Z.sub_add, <- entry_swing_left, <- entry_swing_right by lia. apply Hodd. div_lia.
    + replace (2 * k + 1)%Z with (2 * (k + 1) - 1)%Z by lia.
      rewrite <- entry_swing_left, <- entry_swing_right by lia. apply Heven. div_lia.
  - intros H. split; intros k Hk; rewrite entry_swing_right, entry_swing_left by div_lia;
      apply (ascending_le z _ _ H); div_lia.
Qed.

Lemma is_pendulum_unswing x : is_pendulum x <-> ascending (unswing x).
Proof. now rewrite <- is_pendulum_swing, swing_unswing. Qed.

(* A pendulum arrangement exists, so "pend x" is one. *)
Lemma pend_spec x : Permutation x (pend x) /\ is_pendulum (pend x).
Proof.
  unfold pend. apply epsilon_spec. destruct (ascending_exists x) as (s & Hperm & Hs).
  exists (swing s). now rewrite is_pendulum_swing, <- swing_Permutation.
Qed.

Lemma pend_Permutation x : Permutation x (pend x).
Proof. apply pend_spec. Qed.

Lemma pend_is_pendulum x : is_pendulum (pend x).
Proof. apply pend_spec. Qed.

Lemma len_pend x : len (pend x) = len x.
Proof. symmetry. apply len_Permutation, pend_Permutation. Qed.

#[export] Hint Rewrite len_pend : len.

(* There is no other. *)
Lemma pend_unique x y : Permutation x y -> is_pendulum y -> pend x = y.
Proof.
  intros Hperm Hy. rewrite <- (swing_unswing y), <- (swing_unswing (pend x)). f_equal.
  apply ascending_unique.
  - now rewrite <- !unswing_Permutation, <- pend_Permutation.
  - apply is_pendulum_unswing, pend_is_pendulum.
  - now apply is_pendulum_unswing.
Qed.

Theorem lemma_3_holds : lemma_3.
Proof.
  intros x. split; [| split].
  - intros y. split; [intros []; symmetry; now apply pend_unique | intros ->; apply pend_spec].
  - apply ascending_exists.
  - intros s Hperm Hs. rewrite (len_Permutation _ _ Hperm). symmetry.
    apply (pend_unique x (swing s)); now rewrite ?is_pendulum_swing, <- ?swing_Permutation.
Qed.

Lemma pend_rearranged x y : Permutation x y -> pend x = pend y.
Proof. intros H. apply pend_unique; [now rewrite <- pend_Permutation | apply pend_is_pendulum]. Qed.

(* An increasing function, such as the odds, keeps the pendulum a pendulum. *)
Lemma pend_map (f : R -> R) x :
  (forall u v, In u x -> In v x -> u <= v -> f u <= f v) -> pend (map f x) = map f (pend x).
Proof.
  intros Hf. apply pend_unique; [apply Permutation_map, pend_Permutation |].
  assert (Hin : forall i, (1 <= i <= len (pend x))%Z -> In (entry (pend x) i) x).
  { intros i Hi. now apply (Permutation_in _ (Permutation_sym (pend_Permutation x))), entry_In. }
  destruct (pend_is_pendulum x) as [Hodd Heven]. unfold is_pendulum. rewrite len_map.
  split; intros i Hi; rewrite !entry_map by div_lia; apply Hf; auto; apply Hin; div_lia.
Qed.

(** * σ_l puts the smaller entry of each pair on the left *)

Lemma improving_cases l x i :
  (improving l x i = i \/ improving l x i = l + 1 - i /\ (2 * i <= l \/ i <= l))%Z.
Proof. unfold improving. destruct (below _ _), (below _ _); cbn [andb orb]; compare_all; lia. Qed.

Lemma improving_in_range l x d i : (l <= d -> 1 <= i <= d -> 1 <= improving l x i <= d)%Z.
Proof. pose proof (improving_cases l x i). lia. Qed.

Lemma improving_involutive l x i : (1 <= i)%Z -> improving l x (improving l x i) = i.
Proof.
  intros Hi. unfold improving at 2.
  destruct (below (entry x (l + 1 - i)) (entry x i)) eqn:Hleft,
    (below (entry x i) (entry x (l + 1 - i))) eqn:Hright; cbn [andb orb]; compare_all;
    unfold improving; replace (l + 1 - (l + 1 - i))%Z with i by lia;
    rewrite Hleft, Hright; cbn [andb orb]; compare_all; lia.
Qed.

(* σ_l rearranges, since it only exchanges pairs. *)
Lemma sigma_Permutation l x : (l <= len x)%Z -> Permutation x (sigma l x).
Proof.
  intros H. apply involution_Permutation. intros i Hi.
  split; [now apply improving_in_range | now apply improving_involutive].
Qed.

(* The three lemmas below give every entry of σ_l x. *)
Lemma entry_sigma_left l x i : (l <= len x)%Z -> (1 <= i)%Z -> (2 * i <= l + 1)%Z ->
  entry (sigma l x) i = Rmin (entry x i) (entry x (l + 1 - i)).
Proof.
  intros Hl Hi Hleft. unfold sigma. rewrite entry_permute by lia. unfold improving.
  assert (Hcentre : (l < 2 * i)%Z -> entry x (l + 1 - i) = entry x i) by (intros; f_equal; lia).
  destruct (below_spec (entry x (l + 1 - i)) (entry x i)),
    (below_spec (entry x i) (entry x (l + 1 - i))); cbn [andb orb]; compare_all;
    apply Rmin_case_strong; try lra; rewrite Hcentre by lia; lra.
Qed.

Lemma entry_sigma_right l x i : (l <= len x)%Z -> (l + 1 <= 2 * i)%Z -> (i <= l)%Z ->
  entry (sigma l x) i = Rmax (entry x i) (entry x (l + 1 - i)).
Proof.
  intros Hl Hright Hi. unfold sigma. rewrite entry_permute by lia. unfold improving.
  compare_all. rewrite andb_false_r.
  destruct (below_spec (entry x i) (entry x (l + 1 - i))); cbn [andb orb];
    apply Rmax_case_strong; lra.
Qed.

Lemma entry_sigma_beyond l x i : (l < i)%Z -> entry (sigma l x) i = entry x i.
Proof.
  intros H. assert (1 <= i <= len x \/ i < 1 \/ len x < i)%Z as [Hi | Hi] by lia.
  - unfold sigma. rewrite entry_permute by lia. f_equal. pose proof (improving_cases l x i). lia.
  - rewrite !entry_outside; now rewrite ?len_sigma.
Qed.
