(* Lemmas 22, 21 and 12 (appendix D): seen through θ, the rounds are odd-even transposition sort.

   Plan. Through θ, the two halves of a round compare neighbours, first from the odd positions and
   then from the even ones (Lemma 22). N_i counts the larger entries before position i, and one pass
   bounds it by the counts next to it (Lemma 21). So a bound on every N_i falls by 1 with each pass.
   After d passes no inversion is left: the vector ascends, and θ makes it the pendulum (Lemma 12).

   Key.
   leads i             position i is the left one of a compared pair; the right one "follows"
   alternating leads   every second position leads
   count z n v         how many of z_1, ..., z_n exceed v
   settled leads t z   the bound on each N_i after t passes *)

From Coq Require Import Bool List Permutation ZArith Reals Lia Lra.
From Pendulum Require Import Statements Basics Arrangement.
Local Open Scope Z_scope.
Local Open Scope R_scope.

(** * Lemma 22 *)

(* Both sides compare the same two entries of z: name their positions alike, then split. *)
Ltac compare_neighbours z i :=
  repeat match goal with |- context [entry z ?a] =>
    lazymatch a with i => fail | (i + 1)%Z => fail | (i - 1)%Z => fail | _ => idtac end;
    first [replace a with i by lia | replace a with (i + 1)%Z by lia
          | replace a with (i - 1)%Z by lia]
  end;
  repeat match goal with |- context [below ?u ?v] => destruct (below u v) end;
  cbn [andb orb]; compare_all; lia.

(* Through θ, σ_d compares the neighbours (1, 2), (3, 4), and so on. *)
Lemma odd_pass_positions z i : (1 <= i <= len z)%Z ->
  theta (len z) (improving (len z) (swing z) (theta_inverse (len z) i)) = transposition Z.odd z i.
Proof.
  intros Hi. unfold improving, transposition. rewrite !entry_swing.
  destruct (theta_inverse_parity (len z) i) as (k & [(Hk & -> & _ & ->) | (Hk & -> & _ & ->)]);
    unfold theta; compare_all; rewrite ?andb_false_r; compare_neighbours z i.
Qed.

(* Likewise the mirrored σ_(d-1) compares (2, 3), (4, 5), and so on. *)
Lemma even_pass_positions z i : (1 <= i <= len z)%Z -> let d := len z in
  theta d (d + 1 - improving (d - 1) (mirror (swing z)) (d + 1 - theta_inverse d i))
  = transposition Z.even z i.
Proof.
  intros Hi. cbv zeta. unfold improving, transposition.
  rewrite !entry_mirror, !entry_swing, len_swing.
  destruct (theta_inverse_parity (len z) i) as (k & [(Hk & _ & -> & ->) | (Hk & _ & -> & ->)]);
    unfold theta; compare_all; rewrite ?andb_false_r; compare_neighbours z i.
Qed.

Lemma entry_sigma l x i : (1 <= i <= len x)%Z -> entry (sigma l x) i = entry x (improving l x i).
Proof. apply entry_permute. Qed.

Lemma odd_pass_transposes z : odd_pass z = permute (transposition Z.odd z) z.
Proof.
  unfold odd_pass. apply vector_ext; autorewrite with len; [reflexivity |]. intros i Hi.
  destruct (theta_theta_inverse _ _ Hi) as [Hj _].
  rewrite entry_unswing, entry_sigma, entry_swing, entry_permute; autorewrite with len; auto.
  now rewrite odd_pass_positions.
Qed.

Lemma even_pass_transposes z : even_pass z = permute (transposition Z.even z) z.
Proof.
  unfold even_pass. apply vector_ext; autorewrite with len; [reflexivity |]. intros i Hi.
  destruct (theta_theta_inverse _ _ Hi) as [Hj _].
  rewrite entry_unswing, entry_mirror, entry_sigma, entry_mirror, entry_swing, entry_permute;
    autorewrite with len; try lia.
  now rewrite <- even_pass_positions.
Qed.

Theorem lemma_22_holds : lemma_22.
Proof.
  intros z. split; [apply odd_pass_transposes | split; [apply even_pass_transposes |]].
  intros i Hi. repeat split;
    [apply theta_theta_inverse | apply odd_pass_positions | apply even_pass_positions]; exact Hi.
Qed.

(** * Lemma 21 *)

Definition exceeds (u v : R) : R := if below v u then 1 else 0.
(* How many of z_1, ..., z_n exceed v. *)
Definition count (z : list R) (n : Z) (v : R) := sum 1 n (fun j => exceeds (entry z j) v).

Lemma inversions_count z i : inversions z i = count z (i - 1) (entry z i).
Proof. reflexivity. Qed.

Lemma count_last z n v : (1 <= n)%Z -> count z n v = count z (n - 1) v + exceeds (entry z n) v.
Proof. apply sum_last. Qed.

Lemma count_antitone z n u v : u <= v -> count z n v <= count z n u.
Proof.
  intros H. apply sum_le. intros j _. unfold exceeds.
  destruct (below_spec v (entry z j)), (below_spec u (entry z j)); lra.
Qed.

Lemma count_bounds z n v : (0 <= n)%Z -> 0 <= count z n v <= IZR n.
Proof.
  intros Hn. replace (IZR n) with (sum 1 n (fun _ => 1)).
  - split; [apply sum_nonneg | apply sum_le]; intros; unfold exceeds; destruct (below _ _); lra.
  - rewrite sum_const, Z.add_simpl_r by lia. ring.
Qed.

Definition alternating (leads : Z -> bool) := forall i, leads (i - 1)%Z = negb (leads i).

Lemma odd_alternating : alternating Z.odd.
Proof. intros i. now rewrite Z.odd_sub, xorb_true_r. Qed.

Lemma even_alternating : alternating Z.even.
Proof. intros i. now rewrite <- !Z.negb_odd, odd_alternating. Qed.

Section Pass.
Variables (leads : Z -> bool) (z : list R).
Hypothesis Hleads : alternating leads.
Let y := permute (transposition leads z) z.

(* A pass leaves a pair that ascends, and exchanges one that does not. *)
Lemma pass_orders_pair i : (1 < i <= len z)%Z -> leads i = false ->
  entry z (i - 1) <= entry z i /\ entry y (i - 1) = entry z (i - 1) /\ entry y i = entry z i \/
  entry z i < entry z (i - 1) /\ entry y (i - 1) = entry z i /\ entry y i = entry z (i - 1).
Proof.
  intros Hi Hfollows. unfold y. rewrite !entry_permute by lia. unfold transposition.
  rewrite Hleads, Hfollows, Z.sub_add, !andb_false_r. compare_all.
  destruct (below_spec (entry z i) (entry z (i - 1))); auto.
Qed.

Lemma pass_keeps_unpaired i : (1 <= i <= len z)%Z -> i = (if leads i then len z else 1%Z) ->
  entry y i = entry z i.
Proof.
  intros Hi. unfold y. rewrite entry_permute by lia. unfold transposition.
  destruct (leads i); intros Hend; now compare_all.
Qed.

(* Up to a position that cuts no pair, a pass only rearranges. *)
Lemma pass_keeps_count v n : (0 <= n <= len z)%Z -> leads n = false -> count y n v = count z n v.
Proof.
  intros [Hn Hd]. revert Hd. pattern n. apply Zlt_0_ind; [clear n Hn | exact Hn].
  intros n IH Hn Hd Hfollows. assert (n = 0 \/ n = 1 \/ 1 < n)%Z as [-> | [-> | Hpair]] by lia.
  - reflexivity.
  - unfold count. now rewrite !sum_one, pass_keeps_unpaired by (rewrite ?Hfollows; lia).
  - rewrite !(count_last _ n), !(count_last _ (n - 1)), IH;
      try lia; [| now rewrite !Hleads, Hfollows].
    destruct (pass_orders_pair n) as [(_ & -> & ->) | (_ & -> & ->)]; auto; ring.
Qed.

Lemma leader_inversions i : (1 <= i <= len z)%Z -> leads i = true ->
  inversions y i = count z (i - 1) (entry y i).
Proof. intros Hi Hl. apply pass_keeps_count; [lia | now rewrite Hleads, Hl]. Qed.

(* The follower gets the larger entry, which its leader does not exceed. *)
Lemma follower_bound i : (1 < i <= len z)%Z -> leads i = false ->
  inversions y i <= inversions z (i - 1).
Proof.
  intros Hi Hfollows. rewrite !inversions_count, count_last, pass_keeps_count;
    try lia; [| now rewrite !Hleads, Hfollows].
  pose proof (pass_orders_pair i Hi Hfollows) as Hpair.
  pose proof (count_antitone z (i - 1 - 1) (entry z (i - 1)) (entry y i)).
  unfold exceeds. destruct (below_spec (entry y i) (entry y (i - 1))); lra.
Qed.

(* The leader keeps its entry, or gets the next one with one inversion less. *)
Lemma leader_bound i : (1 <= i < len z)%Z -> leads i = true ->
  inversions y i <= Rmax (inversions z i) (inversions z (i + 1) - 1).
Proof.
  intros Hi Hl. rewrite leader_inversions, !inversions_count by (auto; lia).
  generalize (Hleads (i + 1)%Z) (pass_orders_pair (i + 1) ltac:(lia)). rewrite Z.add_simpl_r, Hl.
  intros Hnext%negb_sym Hpair. destruct (Hpair Hnext) as [(_ & -> & _) | (Hlt & -> & _)].
  - apply Rmax_l.
  - apply Rmax_Rle. right. rewrite (count_last z i) by lia. unfold exceeds.
    destruct (below_spec (entry z (i + 1)) (entry z i)); lra.
Qed.

(* Lemma 21, for either kind of pass. *)
Lemma pass_bound i : (1 <= i <= len z)%Z -> inversions y i <= inversion_bound leads z i.
Proof.
  intros Hi. unfold inversion_bound. destruct (leads i) eqn:Hl; cbn [negb]; [compare_all |].
  - apply leader_bound; [lia | exact Hl].
  - replace (len z) with i by lia.
    rewrite leader_inversions, pass_keeps_unpaired by (rewrite ?Hl; auto; lia). apply Rle_refl.
  - destruct (Z.eq_dec i 1) as [-> | Hne]; [apply Rle_refl |].
    rewrite Z.max_r by lia. apply follower_bound; [lia | exact Hl].
Qed.

End Pass.

Theorem lemma_21_holds : lemma_21.
Proof.
  intros z i Hi. rewrite odd_pass_transposes, even_pass_transposes.
  auto using pass_bound, odd_alternating, even_alternating.
Qed.

(** * Lemma 12 *)

(* The bound on N_i after t passes, where "leads" tells the positions that lead in the next. *)
Definition settled (leads : Z -> bool) (t : Z) (z : list R) := forall i, (1 <= i <= len z)%Z ->
  inversions z i <= IZR (Z.max 0 ((if leads i then i - 1 else len z) - t)).

Lemma settled_at_start leads z : settled leads 0 z.
Proof.
  intros i Hi. apply Rle_trans with (IZR (i - 1)); [apply count_bounds; lia |].
  apply IZR_le. destruct (leads i); lia.
Qed.

(* Each pass lowers the bound by 1. *)
Lemma pass_settles leads next t z : alternating leads -> (forall i, negb (leads i) = next i) ->
  settled leads t z -> settled next (t + 1) (permute (transposition leads z) z).
Proof.
  intros Hleads Hnext H i. rewrite len_permute, <- Hnext. intros Hi.
  eapply Rle_trans; [now apply pass_bound |]. unfold inversion_bound.
  assert (Hweaker : forall j b, (1 <= j <= len z)%Z ->
    (Z.max 0 ((if leads j then j - 1 else len z) - t) <= b)%Z -> inversions z j <= IZR b).
  { intros j b Hj Hb%IZR_le. specialize (H j Hj). lra. }
  destruct (leads i) eqn:Hl; cbn [negb].
  - destruct (Z.ltb_spec i (len z)); [apply Rmax_lub | replace (len z) with i at 1 by lia].
    1, 3: apply Hweaker; rewrite ?Hl; lia.
    enough (inversions z (i + 1) <= IZR (Z.max 0 (len z - (t + 1)) + 1)) as Hle
      by (rewrite plus_IZR in Hle; lra).
    apply Hweaker; destruct (leads (i + 1)%Z); lia.
  - destruct (Z.eq_dec i 1) as [-> | Hne]; [apply (IZR_le 0); lia |].
    rewrite (Z.max_r 1) by lia. apply Hweaker; rewrite ?Hleads, ?Hl; cbn [negb]; lia.
Qed.

(* After d passes the bound is 0. *)
Lemma settled_ascending leads t z : (len z <= t)%Z -> settled leads t z -> ascending z.
Proof.
  intros Ht H i Hi. generalize (H (i + 1)%Z ltac:(lia)).
  rewrite Z.max_l by (destruct (leads (i + 1)%Z); lia).
  rewrite inversions_count, Z.add_simpl_r, count_last by lia. unfold exceeds.
  pose proof (count_bounds z (i - 1) (entry z (i + 1)) ltac:(lia)).
  destruct (below_spec (entry z (i + 1)) (entry z i)); lra.
Qed.

Lemma round_is_two_passes x : unswing (round x) = even_pass (odd_pass (unswing x)).
Proof. unfold round, even_pass, odd_pass. rewrite !swing_unswing. now autorewrite with len. Qed.

Lemma rounds_settle x k : settled Z.odd (2 * Z.of_nat k) (unswing (Nat.iter k round x)).
Proof.
  induction k as [| k IH]; [apply settled_at_start |].
  replace (2 * Z.of_nat (S k))%Z with (2 * Z.of_nat k + 1 + 1)%Z by lia.
  change (Nat.iter (S k) round x) with (round (Nat.iter k round x)).
  rewrite round_is_two_passes, even_pass_transposes, odd_pass_transposes.
  auto using pass_settles, odd_alternating, even_alternating, Z.negb_odd, Z.negb_even.
Qed.

(* A preorder that σ_l and the mirror respect is respected by any number of rounds. *)
Lemma rounds_respect (P : list R -> list R -> Prop) :
  (forall x, P x x) -> (forall x y z, P x y -> P y z -> P x z) ->
  (forall x, P x (mirror x)) -> (forall l x, (l <= len x)%Z -> P x (sigma l x)) ->
  forall k x, P x (Nat.iter k round x).
Proof.
  intros Hrefl Htrans Hmirror Hsigma k x. induction k as [| k IH]; [apply Hrefl |].
  change (P x (round (Nat.iter k round x))). unfold round at 1.
  do 2 (eapply Htrans; [| apply Hmirror];
        eapply Htrans; [| apply Hsigma; autorewrite with len; lia]).
  exact IH.
Qed.

Theorem lemma_12_holds : lemma_12.
Proof.
  intros x k Hk. assert (Hperm : Permutation x (Nat.iter k round x)).
  { apply rounds_respect; eauto using mirror_Permutation, sigma_Permutation, Permutation_trans. }
  symmetry. apply (pend_unique _ _ Hperm), is_pendulum_unswing.
  apply (settled_ascending Z.odd (2 * Z.of_nat k)); [| apply rounds_settle].
  now rewrite len_unswing, <- (len_Permutation _ _ Hperm).
Qed.

(* So mirrors and σ_l alone lead to the pendulum. *)
Lemma pend_respects (P : list R -> list R -> Prop) :
  (forall x, P x x) -> (forall x y z, P x y -> P y z -> P x z) ->
  (forall x, P x (mirror x)) -> (forall l x, (l <= len x)%Z -> P x (sigma l x)) ->
  forall x, P x (pend x).
Proof.
  intros. rewrite <- (lemma_12_holds x (length x)) by (unfold len; lia). now apply rounds_respect.
Qed.
